"""Plane cuts through a closed surface of triangles."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
import shapely

from voidslab.model.arrays import Floats, Ints

_TRIANGLE_EDGES = np.array([(0, 1), (1, 2), (2, 0)])
_STRAIGHT = 1e-7
"""Of a cut's size. Points this close to a straight line are left out, since they slow every later step."""


@dataclass(frozen=True, eq=False)
class Surface:
    points: Floats
    triangles: Ints

    @property
    def is_closed(self) -> bool:
        """Whether no edge belongs to one triangle only."""
        edges = np.sort(self.triangles[:, _TRIANGLE_EDGES].reshape(-1, 2), axis=1)
        edges = edges[edges[:, 0] != edges[:, 1]]
        return bool((np.unique(edges, axis=0, return_counts=True)[1] % 2 == 0).all())

    def cut(self, axis: int, place: float) -> shapely.Geometry:
        """What it encloses on the plane across `axis`, in the two other coordinates."""
        is_beyond = self.points[:, axis] > place
        first, second, third = is_beyond[self.triangles.T]
        crossing = self.triangles[(first != second) | (first != third)]
        edges = np.sort(crossing[:, _TRIANGLE_EDGES], axis=2)  # sorted, so that neighbours get the very same point
        edges = edges[is_beyond[edges[..., 0]] != is_beyond[edges[..., 1]]]
        start, end = self.points[edges.T]
        share = (place - start[:, axis]) / (end[:, axis] - start[:, axis])
        points = np.delete(start + share[:, None] * (end - start), axis, axis=1)
        if not len(points):
            return shapely.Polygon()
        loops = shapely.line_merge(shapely.multilinestrings(points.reshape(-1, 2, 2)))
        loops = shapely.simplify(loops, _STRAIGHT * np.ptp(points, axis=0).max(), preserve_topology=False)
        return shapely.make_valid(shapely.build_area(loops))


def at_each_height(cut: Callable[[float], shapely.Geometry], heights: Floats) -> list[shapely.Geometry]:
    """On two threads, since Shapely releases Python's lock."""
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(cut, heights))


def mirrored(shape: shapely.Geometry, axis: int) -> shapely.Geometry:
    return shapely.transform(shape, lambda points: points * np.where(np.arange(2) == axis, -1, 1))


def from_quarter(shape: shapely.Geometry, axes: tuple[int, ...]) -> shapely.Geometry:
    """The part on the positive side of each axis, together with its mirror images."""
    if shape.is_empty:
        return shape
    reach = 2 * np.abs(shape.bounds).max()
    low = [0.0 if axis in axes else -reach for axis in (0, 1)]
    whole = shapely.intersection(shape, shapely.box(*low, reach, reach))
    for axis in axes:
        whole = shapely.union(whole, mirrored(whole, axis))
    return shapely.multipolygons([part for part in shapely.get_parts(whole) if part.area > 0]).simplify(1e-5 * reach)


def unlike_share(first: list[shapely.Geometry], second: list[shapely.Geometry]) -> float:
    """Of two stacks of evenly spaced cuts: the share of the first one's volume that the second does not have."""
    return float(shapely.area(shapely.difference(first, second)).sum() / shapely.area(first).sum())
