"""Cuts a floor in two again and again, so that its elements are small only where they are asked to be."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from voidslab.fem.core.line import graded_nodes
from voidslab.floors.plan.parts import Rectangle
from voidslab.floors.plate.elements import Elements
from voidslab.model.arrays import Bools, Floats, Ints

_GROWTH = 3.0
"""Each element may be this many times as long as its neighbour toward a demand."""
_SLIVER = 1 / 50
"""Of the size that is demanded."""
_SLACK = 1.2
"""An element is not cut for being a little too long."""


@dataclass(frozen=True)
class Demand:
    """Elements end on a `line` across an `axis`, and are no longer than `size` beside it. The line may be a point."""

    axis: int
    line: Rectangle
    size: float
    is_exact: bool = False
    """Otherwise the elements may end a little off the line, if that avoids a sliver."""

    @property
    def place(self) -> float:
        return self.line[self.axis][0]


class _Axis:
    """Where a span along one axis is cut. That depends on the span alone, so the sides of neighbours always nest."""

    def __init__(self, demands: Sequence[Demand], length: float, largest: float, closest: float) -> None:
        marks = np.unique([0.0, length, *(demand.place for demand in demands if demand.is_exact)])
        sizes = dict.fromkeys((0.0, length), np.inf)
        for demand in demands:
            sizes[demand.place] = min(demand.size, sizes.get(demand.place, np.inf))
        for place, size in sizes.items():
            if np.abs(marks - place).min() > max(min(size, largest) * _SLIVER, closest):
                marks = np.append(marks, place)
        self.marks = np.sort(marks)
        self.nodes = graded_nodes(sizes, largest, _GROWTH, self.marks)

    def cuts(self, spans: Floats) -> Floats:
        """The mark nearest the middle of each span, or else the nearest node. It is NaN if there is neither."""
        at_mark = _nearest_inside(self.marks, spans)
        return np.where(np.isnan(at_mark), _nearest_inside(self.nodes, spans), at_mark)


def _nearest(places: Floats, targets: Floats) -> Floats:
    """Of some rising places, the one that is nearest to each target."""
    between = (places[1:] + places[:-1]) / 2
    return places[np.searchsorted(between, targets)]


def _nearest_inside(places: Floats, spans: Floats) -> Floats:
    nearest = _nearest(places, spans.mean(axis=1))
    return np.where((spans[:, 0] < nearest) & (nearest < spans[:, 1]), nearest, np.nan)


def subdivide(
    size: tuple[float, float], demands: Sequence[Demand], largest: Sequence[float], closest: float, most: float
) -> Elements | None:
    """Rectangles that meet the demands, or None if there are more than `most`.

    `largest` is the longest side along each axis. Demands that are not exact share a line if they are within `closest`.
    """
    axes = [_Axis([own for own in demands if own.axis == k], size[k], largest[k], closest) for k in (0, 1)]
    table = _Demands(demands, axes)
    boxes = np.array([[(0.0, side) for side in size]])
    box = np.zeros(len(demands), dtype=np.intp)
    demand = np.arange(len(demands))
    paths = np.zeros(1, dtype=np.int64)
    bit = 2**52
    finished = []
    finished_paths = []
    while len(boxes):
        # A demand that a box meets is met by its parts too, so only the other pairs are followed.
        is_unmet = table.are_unmet(demand, boxes[box])
        box, demand = box[is_unmet], demand[is_unmet]
        sides = boxes[..., 1] - boxes[..., 0]
        wanted = sides > _SLACK * np.array(largest)
        wanted[box, table.axis[demand]] = True
        cuts = np.column_stack([axis.cuts(boxes[:, k]) for k, axis in enumerate(axes)])
        wanted &= np.isfinite(cuts)
        is_cut = wanted.any(axis=1)
        finished.append(boxes[~is_cut])
        finished_paths.append(paths[~is_cut])
        paths = np.concatenate([paths[is_cut], paths[is_cut] + bit])
        bit //= 2
        boxes = _halves(boxes[is_cut], (sides * wanted).argmax(axis=1)[is_cut], cuts[is_cut])
        if len(boxes) + sum(map(len, finished)) > most:
            return None
        demand = np.tile(demand[is_cut[box]], 2)
        first_half = (np.cumsum(is_cut) - 1)[box[is_cut[box]]]
        box = np.concatenate([first_half, first_half + len(boxes) // 2])
    return Elements(np.concatenate(finished), size, np.concatenate(finished_paths))


def _halves(boxes: Floats, axis: Ints, cuts: Floats) -> Floats:
    """All the lower parts, and then all the upper ones."""
    each = np.arange(len(boxes))
    lower = boxes.copy()
    upper = boxes.copy()
    lower[each, axis, 1] = upper[each, axis, 0] = cuts[each, axis]
    return np.concatenate([lower, upper])


class _Demands:
    """As arrays, with each line moved onto the mark that stands for it."""

    def __init__(self, demands: Sequence[Demand], axes: Sequence[_Axis]) -> None:
        self.axis = np.array([demand.axis for demand in demands], dtype=np.intp)
        self._sizes = np.array([demand.size for demand in demands])
        self._lines = np.array([demand.line for demand in demands], dtype=float).reshape(-1, 2, 2)
        for k, axis in enumerate(axes):
            own = self.axis == k
            self._lines[own, k] = _nearest(axis.marks, self._lines[own, k])

    def are_unmet(self, demand: Ints, boxes: Floats) -> Bools:
        """For pairs of a demand and a box."""
        lines = self._lines[demand]
        gaps = np.maximum(lines[..., 0] - boxes[..., 1], boxes[..., 0] - lines[..., 1])
        distance = np.maximum(gaps[:, 0], gaps[:, 1])
        along = np.arange(len(demand)), self.axis[demand]
        is_crossed = (gaps[along] < 0) & (distance <= 0)
        allowed = self._sizes[demand] + (_GROWTH - 1) * distance.clip(0)
        return np.asarray(is_crossed | (np.diff(boxes[along]).ravel() > _SLACK * allowed))
