"""Find the curved elements that hold given points."""

from dataclasses import dataclass

import numpy as np

from voidslab.meshing.mesh import CurvedMesh
from voidslab.model.arrays import Floats, Ints
from voidslab.numerics.simplex import inverse, lagrange_tables, reference_nodes

_BULGE = 0.15  # of an element's size: how far it may reach beyond the box round its nodes
_NEWTON_STEPS = 8
_SETTLED = 1e-10
_SAME_GAP = 1e-9


@dataclass(frozen=True, eq=False)
class Hits:
    """Pairs of a point and an element. A point on a face or an edge has a pair for each element that meets there."""

    points: Ints
    elements: Ints
    reference_points: Floats
    """(pairs, dimension): the place in the element that is nearest to the point."""


def locate(mesh: CurvedMesh, points: Floats, reach: float) -> Hits:
    """A point that is more than `reach` from the mesh has no pair.

    The stress jumps between regions, so of those within reach only the first counts.
    """
    nodes = mesh.points[mesh.elements]
    margin = _BULGE * np.ptp(nodes, axis=1).max(axis=1, keepdims=True) + reach
    is_above_low = points[:, None] > nodes.min(axis=1) - margin
    is_below_high = points[:, None] < nodes.max(axis=1) + margin
    numbers, elements = np.nonzero((is_above_low & is_below_high).all(axis=2))
    at, gaps = _nearest_within(nodes[elements], points[numbers], mesh.order)

    def least_of_each_point(values: Floats) -> Floats:
        least = np.full(len(points), np.inf)
        np.minimum.at(least, numbers, values)
        return least[numbers]

    regions = np.where(gaps <= reach, mesh.regions[elements], np.inf)
    gaps = np.where(regions == least_of_each_point(regions), gaps, np.inf)
    is_hit = (gaps <= reach) & (gaps <= least_of_each_point(gaps) + _SAME_GAP)
    return Hits(numbers[is_hit], elements[is_hit], at[is_hit])


def _nearest_within(nodes: Floats, points: Floats, order: int) -> tuple[Floats, Floats]:
    """For each element (k, nodes, dimension) and its point: reference coordinates in it, and their distance from it.

    Newton's method inverts the element's map. Where it fails, the distance shows that.
    """
    nearest_node = np.linalg.norm(nodes - points[:, None], axis=2).argmin(axis=1)
    at = reference_nodes(points.shape[1], order).T[nearest_node]
    moving = np.arange(len(points))
    for _ in range(_NEWTON_STEPS):
        values, gradients = lagrange_tables(order, at[moving].T)
        misses = points[moving, None] - values[:, None] @ nodes[moving]
        with np.errstate(divide="ignore", invalid="ignore"):
            steps = np.nan_to_num(misses @ inverse(gradients @ nodes[moving]), posinf=0, neginf=0)[:, 0]
        at[moving] += steps.clip(-0.5, 0.5)
        is_near = barycentric(at[moving]).min(axis=1) > -0.5
        moving = moving[is_near & (np.abs(steps).max(axis=1) > _SETTLED)]
        if not len(moving):
            break
    shares = barycentric(at).clip(0)
    at = shares[:, 1:] / shares.sum(axis=1, keepdims=True)
    places = lagrange_tables(order, at.T)[0][:, None] @ nodes
    return at, np.linalg.norm(places[:, 0] - points, axis=1)


def barycentric(at: Floats) -> Floats:
    return np.column_stack([1 - at.sum(axis=1), at])
