"""Saint-Venant's torsion and flexure of a plank's cross-section, with depth 1.

Each load has a warping function w with Laplace's operator and free surfaces; its shear strain is grad w plus a
known field. Flexure follows Pilkey, Analysis and Design of Elastic Beams, chapter 6, so it depends on nu.

With a topping, each region has its own E and G, as ratios to the plank's. Torsion is then still exact. Flexure lets
both regions contract by one mean nu, which is exact if theirs are equal.
"""

from dataclasses import dataclass
from functools import partial
from itertools import product

import numpy as np
import shapely

from voidslab.errors import SolveError
from voidslab.fem.core import forms
from voidslab.fem.core.adaptive import refine
from voidslab.fem.core.convergence import Refined
from voidslab.fem.core.space import Probe, Space
from voidslab.meshing.mesh import CurvedMesh
from voidslab.model.arrays import Bools, Floats, Ints
from voidslab.model.limits import tolerance_for
from voidslab.model.moments import Moments
from voidslab.numerics.cholesky import CholeskySolver
from voidslab.numerics.simplex import reference_nodes
from voidslab.precast.section.mesh import PlankPart
from voidslab.precast.section.plank import Plank

ORDER = 4
# The three loads are a unit twist with the plank's G = 1, and a unit shear force along y and along z.
_TWIST, _SHEAR_Y, _SHEAR_Z = range(3)
_ODD_IN = ("yz", "y", "z")
# At sharp corners and slits, the error of order four may exceed its difference from order three.
_SAFETY = 2.0
_LEAST_ERROR = 2e-7
_CORNER_REACH = 0.05  # of the depth: about one grain of aggregate


@dataclass(frozen=True, eq=False)
class ShearStresses:
    """The stresses xy and xz (points, 2) in SI, under a unit torque and under a unit vertical shear force."""

    of_torque: Floats
    of_shear: Floats
    regions: Ints

    def greatest(self, torque: Floats, shear: Floats, region: int) -> Floats:
        """In one concrete, under each pair of a torque and a shear force, with the signs that add up."""
        twisting = self.of_torque[self.regions == region]
        shearing = self.of_shear[self.regions == region]
        # The square of the stress is a quadratic form in the torque and the shear force, with four terms.
        terms = np.abs([np.sum(a * b, axis=1) for a, b in product((twisting, shearing), repeat=2)])
        forces = np.abs([a * b for a, b in product((torque, shear), repeat=2)])
        squares = [(pair @ terms).max(initial=0.0) for pair in forces.reshape(4, -1).T]
        return np.sqrt(squares).reshape(torque.shape)


@dataclass(frozen=True, eq=False)
class SectionSolution:
    """The three loads on the meshed part of a section, in the coordinates of `Plank.contours`."""

    section: PlankPart
    moments: Moments
    """Of the transformed section."""
    space: Space
    warping: Floats
    """(unknowns, 3). That of torsion is for a twist about the centroid."""
    coarse_warping: Floats
    """The same at one order less."""
    energies: Floats
    """The integral of each stress squared, over G, on the whole section: J, and one over each shear area."""
    errors: Floats
    element_errors: Floats

    @property
    def worst_error(self) -> float:
        return float(self.errors.max())

    def stress(self, probe: Probe, *, coarse: bool = False) -> Floats:
        """(m, n, 2, 3): the shear stresses xy and xz of each load, in each element's own concrete."""
        plank = self.section.plank
        warping = self.coarse_warping if coarse else self.warping
        strain = probe.gradient(warping) + _known_strain(probe.positions, self.moments, plank)
        stress: Floats = plank.G_ratios[probe.regions, None, None, None] * strain
        return stress

    def shear_stresses(self) -> ShearStresses:
        """At the nodes, less those beside a sharp inner corner, where the elastic stress has no bound."""
        plank = self.section.plank
        nodes = self.space.probe(reference_nodes(2, self.space.mesh.order))
        stresses = self.stress(nodes)
        corners = [point for point, turn in plank.whole_outline.anticlockwise().corners() if turn < 0]
        corners += [point for core in plank.contours[1:] for point, turn in core.anticlockwise().corners() if turn > 0]
        is_clear = ~shapely.dwithin(shapely.points(nodes.positions), shapely.MultiPoint(corners), _CORNER_REACH)
        return ShearStresses(
            of_torque=stresses[is_clear][..., _TWIST] / (self.energies[_TWIST] * plank.depth**3),
            of_shear=stresses[is_clear][..., _SHEAR_Z] / plank.depth**2,
            regions=np.broadcast_to(nodes.regions[:, None], is_clear.shape)[is_clear],
        )

    @property
    def shear_centre(self) -> Floats:
        """Trefftz's: the centre of twist about which the warping bends nothing."""
        gauss = self.space.gauss
        mirrors = self.section.mirrors
        weights = self.space.weights * self.section.plank.E_ratios[gauss.regions, None]
        weighted = weights * gauss.value(self.warping)[..., 0] * 2 ** len(mirrors)
        products = np.einsum("mn,mni->i", weighted, gauss.positions - self.moments.centroid)
        # The warping is odd about a mirror plane, so the two halves cancel in the product with the other axis.
        if "z" in mirrors:
            products[0] = 0.0
        if "y" in mirrors:
            products[1] = 0.0
        tilt = np.linalg.solve(self.moments.inertia, products)
        centre: Floats = self.moments.centroid + np.array([-tilt[1], tilt[0]])
        return centre


def solve_section(plank: Plank, tol: float | None = None, *, whole: bool = False) -> Refined[SectionSolution]:
    """`whole` meshes all of the section, even where it has mirror planes."""
    tol = tolerance_for(2, tol)
    section = PlankPart(plank, "" if whole else plank.mirror_axes)
    mesher = partial(section.mesh, order=ORDER)
    solve = partial(solve_section_mesh, section)
    return refine("section", mesher, section.first_sizing(tol), solve, tol, unknowns_per_node=1)


def solve_section_mesh(section: PlankPart, mesh: CurvedMesh) -> SectionSolution:
    plank = section.plank
    space = Space(mesh)
    moments = plank.moments()
    E = plank.E_ratios[mesh.regions, None]
    G = plank.G_ratios[mesh.regions, None]
    weights = space.weights * 2 ** len(section.mirrors)
    offsets = space.gauss.positions - moments.centroid
    meshed = np.array([(E * weights).sum(), *np.einsum("mn,mni->i", E * weights, offsets**2)])
    shape_error = np.abs(meshed / [moments.area, *np.diag(moments.inertia)] - 1).max()
    if shape_error > 0.01:
        raise SolveError("The meshed section has the wrong area. Check that no contour crosses itself.")

    known = _known_strain(space.gauss.positions, moments, plank)
    source = np.zeros((*weights.shape, 3))
    source[..., 1:] = E[..., None] * offsets @ np.linalg.inv(moments.inertia)
    # What the curved mesh leaves out of balance would otherwise gather at the one pinned point.
    for k in (_SHEAR_Y, _SHEAR_Z):
        if _ODD_IN[k] not in section.mirrors:
            source[..., k] -= np.average(source[..., k], weights=weights)
    loads = space.vector(space.gauss, forms.work(space.gauss, -G[..., None, None] * known, source))
    stiffness = space.matrix(forms.laplace(space.gauss, plank.G_ratios))
    coarse, fine = (
        _warping(CholeskySolver(stiffness, space.degrees <= order), loads, space, section.mirrors)
        for order in (mesh.order - 1, mesh.order)
    )

    energies = np.einsum("mn,mnik->k", G * weights, (space.gauss.gradient(fine) + known) ** 2)
    local = np.einsum("mn,mnik->mk", G * weights, space.gauss.gradient(fine - coarse) ** 2) / energies
    errors = _SAFETY * local.sum(axis=0) + 3 * shape_error + _LEAST_ERROR
    return SectionSolution(section, moments, space, fine, coarse, energies, errors, local.sum(axis=1))


def _known_strain(positions: Floats, moments: Moments, plank: Plank) -> Floats:
    """That of the rigid twist, and of the Poisson contraction in bending."""
    y, z = np.moveaxis(positions - moments.centroid, -1, 0)
    nu = np.mean([material.nu for material in plank.materials])
    r = y**2 - z**2
    q = 2 * y * z
    contraction = np.moveaxis(np.array([[r, q], [q, -r]]), (0, 1), (-2, -1)) @ np.linalg.inv(moments.inertia)
    twist = np.stack([-z, y], axis=-1)[..., None]
    return np.concatenate([twist, -nu / (4 * (1 + plank.material.nu)) * contraction], axis=-1)


def _warping(solver: CholeskySolver, loads: Floats, space: Space, mirrors: str) -> Floats:
    """Loads with the same supports share a factorisation."""
    planes = ["".join(axis for axis in odd if axis in mirrors) for odd in _ODD_IN]
    warping = np.zeros_like(loads)
    for held in dict.fromkeys(planes):
        alike = [k for k, own in enumerate(planes) if own == held]
        warping[:, alike] = solver.solve(loads[:, alike], _supports(space, held))
    return warping


def _supports(space: Space, axes: str) -> Bools:
    """The mirror planes on which a warping is zero, or else one point."""
    planes = [space.on_plane("yz".index(axis), 0.0) for axis in axes]
    held: Bools = np.any(planes, axis=0) if planes else np.arange(space.size) == 0
    return held
