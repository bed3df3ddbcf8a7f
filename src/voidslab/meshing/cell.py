"""The periodic cell of a slab, cut down by its mirror planes, in units of the whole depth."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from voidslab.meshing.corners import drawn_toward
from voidslab.meshing.direct import draw_beside_void
from voidslab.meshing.generate import generate
from voidslab.meshing.levels import hollow_out
from voidslab.meshing.mesh import CurvedMesh, Tags
from voidslab.meshing.planar import add_region, graded_to_corners
from voidslab.meshing.session import Gmsh
from voidslab.meshing.sizing import Sizing
from voidslab.meshing.solids import add_void
from voidslab.meshing.stretch import stretched
from voidslab.meshing.untangle import untangled
from voidslab.model.arrays import Bools, Floats
from voidslab.model.contour import Contour
from voidslab.model.gmsh_library import Entities
from voidslab.model.slab import Slab
from voidslab.model.voids import Former, Void
from voidslab.model.voids.base import in_depths

_LEAST_SINGULAR_TURN = math.radians(25)
_TIGHT_RADIUS = 0.3
_THIN_WALL = 0.14
_KEPT_STRAIGHT = 0.3
_MOST_STRETCH = 4.0
_SMALLEST_SHARE = 0.01


@dataclass(frozen=True)
class Cell:
    """The void's axis is the z axis. A prismatic cell is its (y, z) section; without a y mirror it is whole."""

    slab: Slab
    long_elements: bool = False
    """Whether elements may be long where a 3D void runs straight; see `stretch`."""

    @cached_property
    def void(self) -> Void | None:
        return self.slab.void and self.slab.void.in_depths(self.slab.whole_depth)

    @cached_property
    def centre(self) -> float:
        """The height of the void's middle."""
        return in_depths(self.slab.void_centre, self.slab.whole_depth)

    @property
    def axes(self) -> str:
        return "yz" if self.slab.dimension == 2 else "xyz"

    @property
    def mirrors(self) -> list[int]:
        """Which of `axes` it is cut down along."""
        return [k for k, axis in enumerate(self.axes) if axis in self.slab.mirror_axes]

    @property
    def is_periodic(self) -> bool:
        return "y" not in self.slab.mirror_axes

    @cached_property
    def bounds(self) -> Floats:
        """The lowest and the highest corner of the meshed part, along `axes`.

        On a staggered grid it reaches the middle of the next row, and holds a quarter of a void of each row.
        """
        x, y = (pitch / 2 for pitch in self.void.pitch) if self.void else (0.5, 0.5)
        high = {"x": x, "y": 2 * y if self.void and self.void.stagger else y, "z": 0.5}
        return np.array([(0.0 if a in self.slab.mirror_axes else -high[a], high[a]) for a in self.axes]).T

    def on_sharp_edges(self, points: Floats, least_turn: float = 0.0) -> Bools:
        """Which points of a mesh lie on an edge of the void that turns by more than `least_turn` radians."""
        if self.void is None or not self.void.is_sharp:
            return np.zeros(len(points), dtype=bool)
        in_space = np.pad(points, ((0, 0), (3 - points.shape[1], 0)))
        in_space = in_space - [0, 0, self.centre]
        on_edges = self.void.on_sharp_edges(in_space, least_turn)
        if self.void.stagger:
            return on_edges | self.void.on_sharp_edges(self._in_next_row(in_space), least_turn)
        return on_edges

    def first_sizing(self, tol: float) -> Sizing:
        """A guess at the coarsest mesh that meets the tolerance."""
        void = self.void
        if void is None:
            return Sizing(1.0)
        half = np.array(void.extent[-len(self.axes) :]) / 2
        fineness = (tol / 1e-3) ** (1 / 6)
        if void.is_prismatic:
            # A section is so cheap that a second mesh would cost more than a finer first one.
            scale, per_circle = (0.38, 24.0) if void.has_edges or not self.slab.is_plain else (0.44, 12.0)
            scale = scale * min(fineness, 1)
            per_circle = per_circle / min(fineness, 1)
        else:
            fineness = max(fineness, 1)  # beyond that, only adaptive refinement is affordable
            scale = min(0.9 * fineness, 1)
            per_circle = 0 if self._has_tight_curves else 14 / fineness
        if self._cut_out.any():
            scale *= 0.66
        sizing = Sizing(scale * max(0.5, (self.bounds[1] - self._cut_out).max() / 3), per_circle)
        centre = np.zeros((1, len(half)))
        centre[0, -1] = self.centre
        if half.max() < 0.2:
            sizing = sizing.with_spots(centre, scale * half.max(), half.max())
        if void.is_prismatic and void.is_sharp:
            sizing = graded_to_corners(sizing, self._section(void), min(20 * tol, 0.3) * min(half.min(), 0.3))
        elif void.is_prismatic and not void.has_edges:
            sizing = self._with_thin_walls(sizing, void, min(fineness, 1))
        elif 0 < void.edge_radius < 0.06:
            size = max(4 * void.edge_radius, 0.15)
            sizing = replace(sizing, growth=1.5).with_spots(self._along_roundings(void, size), size)
        if isinstance(void, Former):  # it may end in the tip of a cone
            sizing = replace(sizing, smallest=_SMALLEST_SHARE * min(void.extent))
        if void.stagger:
            sizing = replace(sizing, spots=np.concatenate([sizing.spots, self._in_next_row(sizing.spots)]))
        return sizing

    def mesh(self, sizing: Sizing, order: int, tol: float | None = None) -> tuple[CurvedMesh, Sizing]:
        """With `tol`, thin elements are untangled and not refined, as far as that tolerance allows."""
        if self.is_periodic and len(sizing.spots):
            sizing = self._with_periodic_images(sizing)

        def mend(mesh: CurvedMesh) -> CurvedMesh:
            if tol:
                mesh = untangled(mesh, periodic=self.is_periodic, volume_change=tol / 100)
            if self.void and self._cut_out.any():
                mesh = stretched(mesh, np.append(self.void.straight_reach, 0.0) - self._cut_out, self._cut_out)
            return mesh

        is_flat = self.void is None or self.void.is_flat
        return generate(self._draw, len(self.axes), sizing, order, mend, is_flat=is_flat)

    def stiffness_mesh(self, sizing: Sizing, order: int, tol: float) -> tuple[CurvedMesh, Sizing]:
        """As coarse as a stiffness allows: untangled, and with its nodes drawn toward the sharp edges."""
        mesh, sizing = self.mesh(sizing, order, tol)
        singular = self.on_sharp_edges(mesh.points, _LEAST_SINGULAR_TURN)
        return drawn_toward(mesh, singular) if singular.any() else mesh, sizing

    @property
    def _has_tight_curves(self) -> bool:
        """Following those closely would take far more elements than a stiffness needs."""
        if isinstance(self.void, Former):
            return self.void.least_radius < _TIGHT_RADIUS
        return bool(self.void and self.void.edge_radius)

    @cached_property
    def _cut_out(self) -> Floats:
        """Along `axes`: how much of the void's straight part Gmsh does not see."""
        if self.void is None or self.void.is_prismatic or self.void.stagger or not self.long_elements:
            return np.zeros(len(self.axes))
        reach = np.append(self.void.straight_reach, 0.0)
        kept = np.minimum(reach, np.maximum(_KEPT_STRAIGHT, reach / _MOST_STRETCH))
        return np.asarray(reach - kept)

    def _with_thin_walls(self, sizing: Sizing, void: Void, fineness: float) -> Sizing:
        """A wall of thickness t beside a curve of radius R is thin over a length of sqrt(R t), and bends there."""
        _, a, b = (size / 2 for size in void.extent)
        rib = void.pitch[1] - 2 * a
        below = 0.5 + self.centre - b
        above = 0.5 - self.centre - b
        for place, thickness, size in (
            ((a + rib / 4, self.centre), rib, 0.55 * math.sqrt(b**2 / a * rib)),
            ((0.0, 0.5 - above / 2), above, 0.75 * math.sqrt(a**2 / b * above)),
            ((0.0, below / 2 - 0.5), below, 0.75 * math.sqrt(a**2 / b * below)),
        ):
            if max(size, thickness / 2) < _THIN_WALL and place[1] >= self.bounds[0, 1]:
                sizing = sizing.with_spots(np.array([place]), size * fineness, thickness / 2)
        return sizing

    def _along_roundings(self, void: Void, step: float) -> Floats:
        edges = void.rounded_edges + np.array([0, 0, self.centre]) - self._cut_out
        edges[..., :2] = edges[..., :2].clip(0)
        return np.concatenate([np.linspace(a, b, int(math.dist(a, b) / step) + 2) for a, b in edges])

    def _with_periodic_images(self, sizing: Sizing) -> Sizing:
        """Gmsh meshes the left side and copies it, so the left must know what the right needs."""
        half = self.bounds[1, 0]
        images = sizing.spots[(sizing.spots[:, 0] > 0) & (sizing.spots[:, 0] <= half)] - [2 * half, 0, 0, 0, 0]
        return replace(sizing, spots=np.unique(np.concatenate([sizing.spots, images]), axis=0))

    def _section(self, void: Void) -> Contour:
        return void.section.transformed((0.0, self.centre))

    def _draw(self, gmsh: Gmsh) -> Tags | None:
        void = self.void
        if void and void.is_prismatic and self.slab.is_plain and not self.is_periodic:  # noqa: SIM102
            if draw_beside_void(gmsh, self._section(void), self.bounds):
                return None
        low, high = self.bounds
        if void is None or void.is_prismatic:
            block = 2, gmsh.model.occ.addRectangle(*low, 0, *(high - low))
            voids = [(2, add_region(gmsh, self._section(void)))] if void else []
        else:
            voids = self._draw_voids(gmsh, void)
            block = 3, gmsh.model.occ.addBox(*low, *(high - low - self._cut_out))
        tags = hollow_out(gmsh, self.slab, block, voids)
        if self.is_periodic:
            self._pair_sides(gmsh)
        return tags

    def _draw_voids(self, gmsh: Gmsh, void: Void) -> Entities:
        occ = gmsh.model.occ
        solids = add_void(void, gmsh)
        occ.translate(solids, *-self._cut_out[:2], self.centre)
        if not void.stagger:
            return solids
        neighbour: Entities = occ.copy(solids)
        occ.rotate(neighbour, *self.bounds[1, :2] / 2, 0, 0, 0, 1, math.pi)
        return solids + neighbour

    def _in_next_row(self, points: Floats) -> Floats:
        """On a staggered grid, a half turn about the middle of the meshed part takes each void to the other."""
        return np.column_stack([self.bounds[1, :2] - points[:, :2], points[:, 2:]])

    def _pair_sides(self, gmsh: Gmsh) -> None:
        def side(y: float) -> list[int]:
            lines = gmsh.model.getEntitiesInBoundingBox(y - 1e-5, -1, -1, y + 1e-5, 1, 1, dim=1)
            return [tag for _, tag in sorted(lines, key=lambda line: gmsh.model.getBoundingBox(*line)[1])]

        left, right = self.bounds[:, 0]
        shift = np.eye(4)
        shift[0, 3] = right - left
        gmsh.model.mesh.setPeriodic(1, side(right), side(left), shift.ravel().tolist())
