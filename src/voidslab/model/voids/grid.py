"""A 3D void among its neighbours: the least wall between them, and the weakest cut across them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from voidslab.model.arrays import Floats
from voidslab.model.contour import Contour
from voidslab.model.voids.base import Void
from voidslab.model.voids.former import Former

_LEVELS = 120
_PLACES = 41


class Cut(NamedTuple):
    """What an upright plane cuts out of the voids, over each `period` of its width. Only widths matter in `contour`."""

    contour: Contour
    period: float


def ribs_between(void: Void) -> tuple[float, ...]:
    """The least concrete between two voids along x, unless they are endless, and from row to row."""
    along_x, along_y = (void.pitch[axis] - void.extent[axis] for axis in (0, 1))
    if void.stagger:
        return along_x, min(gap_between_rows(void), along_y + void.pitch[1])
    return (along_y,) if void.is_prismatic else (along_x, along_y)


def spacing_for_ribs(void: Void, ribs: Sequence[float]) -> tuple[float, ...]:
    """The inverse of `ribs_between`."""
    spacing = [size + rib for size, rib in zip(void.extent[2 - len(ribs) : 2], ribs, strict=True)]
    if void.stagger and min(ribs) > 0:
        from scipy.optimize import brentq  # SciPy is slow to import

        def excess(rows_apart: float) -> float:
            return ribs_between(replace(void, spacing=(spacing[0], rows_apart)))[1] - ribs[1]

        spacing[1] = brentq(excess, void.extent[1] / 2, 1.001 * spacing[1], xtol=1e-9 * spacing[1])
    return tuple(spacing)


@lru_cache(maxsize=16)
def gap_between_rows(void: Void) -> float:
    """On a staggered grid, whose rows may nest."""
    heights = [*_middles(_levels(void, _LEVELS // 4)), 0.0]
    cuts = [void.level_cut(height) for height in heights]
    shifted = shapely.transform(cuts, lambda points: points + np.array([void.pitch[0] / 2, void.pitch[1]]))
    return float(np.nanmin(shapely.distance(cuts, shifted)))


@lru_cache(maxsize=16)
def weakest_cut(void: Void, axis: int) -> Cut:
    """Of the upright planes that a force along x (0) or y (1) crosses, the one with the least concrete."""
    period = void.pitch[1 - axis]
    if not (void.stagger or isinstance(void, Former)):
        return Cut((void.section, void.long_section)[axis], period)
    levels = _levels(void, _LEVELS)
    widths = _widths(void, axis, _middles(levels))
    if void.stagger:  # the same plane cuts the next row at the mirror image of that place
        widths = widths + widths[::-1]
        period *= 2 if axis == 0 else 1
    widest = widths[(widths @ np.diff(levels)).argmax()]
    steps = [
        (width, level) for width, ends in zip(widest.tolist(), pairwise(levels.tolist()), strict=True) for level in ends
    ]
    return Cut(Contour.polygon([(0.0, float(levels[0])), *steps, (0.0, float(levels[-1]))]), period)


def _widths(void: Void, axis: int, heights: Floats) -> Floats:
    """(places, heights): of one void's cuts by planes from its own middle to the next mirror plane along the axis."""
    farthest = void.pitch[axis] / (1 if void.stagger and axis == 1 else 2)
    places = np.linspace(0, farthest, _PLACES)
    return np.column_stack([_chords(void.level_cut(height), axis, places) for height in heights])


def _chords(shape: shapely.Geometry, axis: int, places: Floats) -> Floats:
    """The length in the shape of the line across `axis` at each place: where it leaves, less where it enters."""
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    is_edge = np.diff(ring) == 0  # no edge joins one ring to the next
    start = points[:-1][is_edge]
    end = points[1:][is_edge]
    # (places, edges): 1 or -1 by the way in which the edge crosses the line, and 0 if it does not.
    direction = (end[:, axis] > places[:, None]).astype(int) - (start[:, axis] > places[:, None])
    run = end[:, axis] - start[:, axis]
    share = (places[:, None] - start[:, axis]) / np.where(run == 0, 1.0, run)
    crossings = start[:, 1 - axis] + share * (end[:, 1 - axis] - start[:, 1 - axis])
    chords: Floats = np.abs((direction * crossings).sum(axis=1))
    return chords


def _levels(void: Void, count: int) -> Floats:
    """From its bottom to its top, and closer together near those."""
    half = void.extent[2] / 2
    levels = np.concatenate([half * np.cos(np.linspace(0, np.pi, count + 1)), void.joints])
    shares: Floats = np.unique((levels / half).clip(-1, 1).round(6))
    return shares * half


def _middles(levels: Floats) -> Floats:
    return (levels[1:] + levels[:-1]) / 2
