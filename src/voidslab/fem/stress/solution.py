"""The finite-element solution behind a picture, which gives the stress and its error at any point."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from voidslab.fem.core.space import Probe, Space
from voidslab.fem.stress.locate import Hits, barycentric, locate
from voidslab.model.arrays import Bools, Floats, Ints

SAFETY = 2.0
"""At one point, the two orders may happen to err alike."""
ON_SURFACE = 2e-4
"""In depths. A point this close to the concrete is read on its surface, since typed coordinates are rounded."""
NO_REGION = -1

_AT_CORNER = 0.5  # of an element


@dataclass(frozen=True, eq=False)
class Samples:
    """The solution at n points, in SI. The rows of a point that is not in the mesh are NaN."""

    positions: Floats
    """(n, 3): where each point was read, which is on the surface if it lay just outside."""
    stress: Floats
    """(n, 6)"""
    error: Floats
    """(n,): estimated, in Pa, for the worst of the six. It is infinite at a sharp corner."""
    in_filler: Bools

    @property
    def is_found(self) -> Bools:
        return ~np.isnan(self.error)

    def found(self) -> "Samples":
        """Without the other rows."""
        return Samples(**{name: rows[self.is_found] for name, rows in vars(self).items()})


@dataclass(frozen=True, eq=False, kw_only=True)
class Solution(ABC):
    """It takes points (n, 3) in metres, anywhere in the whole cell or section. Its mesh is in units of `depth`."""

    space: Space
    depth: float
    origin: Floats
    """Where the mesh's origin lies, in metres."""
    bounds: Floats
    """The lowest and the highest corner of the whole, in metres. A section is endless along x."""
    mirrors: Sequence[int]
    """The axes of the mesh along which it is cut down."""
    sharp: Bools
    """Which nodes of the mesh lie on a sharp corner."""
    order_change: Floats
    """For each element, in Pa: the root mean square of the change of stress between the two orders."""
    filler_region: int | None = None

    @abstractmethod
    def _both_orders(self, probe: Probe, signs: Floats, positions: Floats) -> list[Floats]:
        """The coarse and the fine stress (m, 6) at `positions`, which are the images by `signs` of the probe's."""

    def regions(self, points: Floats, reach: float) -> Ints:
        """The region of the mesh that holds each point, or `NO_REGION`."""
        hits = self._locate(points, reach)
        regions = np.full(len(points), NO_REGION)
        regions[hits.points] = self.space.mesh.regions[hits.elements]
        return regions

    def sample(self, points: Floats, reach: float = ON_SURFACE) -> Samples:
        """Where elements meet, a point takes their mean, as a node of the picture does.

        A point within `reach` of the concrete is read in it, and not in a filler.
        """
        hits = self._locate(points, reach)
        in_filler = np.zeros(len(points), dtype=bool)
        if not len(hits.points):
            nothing = np.full((len(points), 6), np.nan)
            return Samples(nothing[:, :3], nothing, nothing[:, 0], in_filler)
        in_filler[hits.points] = self.space.mesh.regions[hits.elements] == self.filler_region
        probe = self.space.probe_within(hits.elements, hits.reference_points[:, None])
        signs = self._signs(points)[hits.points]
        positions = points[hits.points]
        meshed = self._meshed_axes
        positions[:, meshed] = probe.positions[:, 0] * signs[:, meshed] * self.depth + self.origin[meshed]
        coarse, fine = self._both_orders(probe, signs, positions)
        change = np.maximum(np.abs(fine - coarse).max(axis=1), self.order_change[hits.elements])
        error = np.where(self._is_at_corner(hits), np.inf, SAFETY * change)

        def mean(values: Floats) -> Floats:
            totals = np.zeros((len(points), values.shape[1]))
            np.add.at(totals, hits.points, values)
            counts = np.bincount(hits.points, minlength=len(points))
            return np.asarray(totals / np.where(counts, counts, np.nan)[:, None])

        return Samples(mean(positions).round(12), mean(fine), mean(error[:, None])[:, 0], in_filler)

    @property
    def _meshed_axes(self) -> slice:
        return slice(3 - self.space.mesh.dimension, 3)

    def _signs(self, points: Floats) -> Floats:
        """(n, 3): -1 along each axis in which a point lies beyond a mirror plane, else 1."""
        is_mirrored = np.zeros(3, dtype=bool)
        is_mirrored[self._meshed_axes][list(self.mirrors)] = True
        return np.where(is_mirrored & (points < self.origin), -1.0, 1.0)

    def _locate(self, points: Floats, reach: float) -> Hits:
        folded = (points - self.origin) * self._signs(points) / self.depth
        return locate(self.space.mesh, folded[:, self._meshed_axes], reach)

    def _is_at_corner(self, hits: Hits) -> Bools:
        """There both orders miss the stress alike, so their difference is no estimate."""
        shares = barycentric(hits.reference_points)
        is_sharp = self.sharp[self.space.mesh.vertices[hits.elements]]
        return np.asarray((shares * is_sharp).sum(axis=1) > 1 - _AT_CORNER)
