"""The rectangular elements of a plate, and fields that are a Legendre series on each of them.

A series has the shape (elements, terms along x, terms along y). Its polynomials are orthonormal in the mean over an
element. So its first coefficient is that mean, and the mean of a product of two series is their dot product.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse
from numpy.polynomial import legendre

from voidslab.model.arrays import Bools, Floats, Ints
from voidslab.numerics.quadrature import quadrature

ROUND_OFF = 1e-11


def polynomials(shares: Floats, terms: int) -> Floats:
    """(..., terms): the values of the series' polynomials, at places that are given as shares of an element's side."""
    return np.asarray(legendre.legvander(2 * shares - 1, terms - 1) * np.sqrt(2 * np.arange(terms) + 1), dtype=float)


class GaussRule(NamedTuple):
    """Along one side of an element."""

    shares: Floats
    weights: Floats
    """They add up to 1."""


def gauss_rule(count: int) -> GaussRule:
    (shares,), weights = quadrature(1, count)
    return GaussRule(shares, weights)


@dataclass(frozen=True, eq=False)
class Elements:
    """`ends` is (elements, axis, low or high), in metres. They cover only the concrete of a floor of this `size`."""

    ends: Floats
    size: tuple[float, float]
    paths: Ints
    """How each was cut from the floor. Its bits, from the highest, say on which side of each cut it lies."""

    def only(self, kept: Bools) -> "Elements":
        return Elements(self.ends[kept], self.size, self.paths[kept])

    def dissection(self, touches: Any) -> Ints:
        """An order of elimination that keeps the factors sparse: the unknowns on a cut follow those on either side.

        `touches` is a sparse matrix with a row for each unknown, and the same number of columns for each element.
        """
        paths = self.paths[touches.indices // (touches.shape[1] // len(self))]
        first = np.minimum.reduceat(paths, touches.indptr[:-1])
        last = np.maximum.reduceat(paths, touches.indptr[:-1])
        _, cut = np.frexp(first ^ last)
        return np.lexsort((cut, last | (2 ** cut.astype(np.int64) - 1)))

    def __len__(self) -> int:
        return len(self.ends)

    @cached_property
    def sides(self) -> Floats:
        return self.ends[..., 1] - self.ends[..., 0]

    @cached_property
    def areas(self) -> Floats:
        return self.sides[:, 0] * self.sides[:, 1]

    @cached_property
    def middles(self) -> Floats:
        return (self.ends[..., 0] + self.ends[..., 1]) / 2

    @cached_property
    def nodes(self) -> list[Floats]:
        """For each axis, every place at which some element ends."""
        return [np.union1d(self.ends[:, axis], (0.0, side)) for axis, side in enumerate(self.size)]

    @cached_property
    def node_numbers(self) -> Ints:
        """`ends`, as places in `nodes`."""
        return np.stack([np.searchsorted(nodes, self.ends[:, axis]) for axis, nodes in enumerate(self.nodes)], axis=1)

    def integrals(self, rectangles: Floats, terms: int) -> Any:
        """Sparse rows that integrate a flattened series over each of some rectangles (n, axis, low or high)."""
        meets = (rectangles[:, None, :, 0] < self.ends[..., 1]) & (self.ends[..., 0] < rectangles[:, None, :, 1])
        rectangle, element = np.nonzero(meets[..., 0] & meets[..., 1])
        low, high = self.ends[element, :, :1], self.ends[element, :, 1:]
        overlap = rectangles[rectangle].clip(low, high)
        widths = np.diff(overlap)
        rule = gauss_rule(terms)
        means = rule.weights @ polynomials((overlap[..., :1] - low + widths * rule.shares) / (high - low), terms)
        means[np.abs(means) < ROUND_OFF] = 0.0
        along = means * widths
        values = (along[:, 0, :, None] * along[:, 1, None, :]).reshape(-1, terms**2)
        pair, term = np.nonzero(values)
        places = rectangle[pair], element[pair] * terms**2 + term
        return scipy.sparse.csr_array((values[pair, term], places), shape=(len(rectangles), len(self) * terms**2))

    def derivative(self, series: Floats, axis: int) -> Floats:
        norms = np.sqrt(2 * np.arange(series.shape[-1]) + 1)
        reference = np.pad(legendre.legder(np.diag(norms), scl=2), ((0, 1), (0, 0))) / norms[:, None]
        slopes: Floats = series @ reference.T if axis else reference @ series
        return slopes / self.sides[:, axis, None, None]

    def sample(self, series: Floats, xs: Floats, ys: Floats, reach: float = 0.0) -> Floats:
        """(fields, x, y): some series (elements, fields, terms, terms) on a grid. It is NaN where there is no element.

        A point between two elements belongs to the one before it. With a `reach`, as a share of the floor's side, a
        point belongs to any element that is so near.
        """
        x_order, y_order = np.argsort(xs), np.argsort(ys)
        rows = self._within(0, xs[x_order], reach, series.shape[-1])
        columns = self._within(1, ys[y_order], reach, series.shape[-1])
        values = np.full((series.shape[1], len(xs), len(ys)), np.nan)
        for own, (i, along_x), (j, along_y) in zip(series, rows, columns, strict=True):
            if len(along_x) and len(along_y):
                values[:, i, j] = along_x @ own @ along_y.T
        if np.any(np.diff(xs) < 0) or np.any(np.diff(ys) < 0):
            return values[:, np.argsort(x_order)][:, :, np.argsort(y_order)]
        return values

    def _within(self, axis: int, places: Floats, reach: float, terms: int) -> list[tuple[slice, Floats]]:
        """For each element: which of some rising places lie within it, and the polynomials there."""
        spans, span_of = np.unique(self.ends[:, axis] @ [1, 1j], return_inverse=True)
        low, high = spans.real, spans.imag
        slack = reach * self.size[axis]
        starts = np.searchsorted(places, low - slack, side="right")
        stops = np.searchsorted(places, high + slack, side="right")
        if not reach:
            starts[low == 0] = 0
            stops[high == self.size[axis]] = len(places)
        span = np.repeat(np.arange(len(spans)), stops - starts)
        firsts = np.cumsum(stops - starts) - (stops - starts)
        inside = places[np.arange(len(span)) + (starts - firsts)[span]]
        tables = np.split(polynomials((inside - low[span]) / (high - low)[span], terms), firsts[1:])
        each = list(zip(map(slice, starts.tolist(), stops.tolist()), tables, strict=True))
        return [each[number] for number in span_of.tolist()]
