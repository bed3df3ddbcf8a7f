"""Each 3D void as OpenCASCADE solids, about its own middle."""

import math
import tempfile
from functools import singledispatch
from pathlib import Path
from typing import Any

from voidslab.meshing.planar import add_region
from voidslab.meshing.session import Gmsh
from voidslab.model.contour import Contour, arc, line
from voidslab.model.gmsh_library import Entities
from voidslab.model.step.solid import BREP_UNIT
from voidslab.model.voids import Box, Cad, Ellipsoid, Puck, Revolved, Sphere, Tube, Void


@singledispatch
def add_void(void: Void, gmsh: Gmsh) -> Entities:
    """Solids that together cover the void's quarter x, y >= 0. They may reach beyond it, and below an open face."""
    raise NotImplementedError(f"the shape {void.shape!r} has no Gmsh drawing")


@add_void.register
def _tube(void: Tube, gmsh: Gmsh) -> Entities:
    length = void.extent[0]
    return [(3, gmsh.model.occ.addCylinder(-length / 2, 0, 0, length, 0, 0, void.diameter / 2))]


@add_void.register
def _sphere(void: Sphere, gmsh: Gmsh) -> Entities:
    return [(3, gmsh.model.occ.addSphere(0, 0, 0, void.diameter / 2, angle3=math.pi / 2))]


@add_void.register
def _ellipsoid(void: Ellipsoid, gmsh: Gmsh) -> Entities:
    solids = [(3, gmsh.model.occ.addSphere(0, 0, 0, 1, angle3=math.pi / 2))]
    gmsh.model.occ.dilate(solids, 0, 0, 0, *(size / 2 for size in void.size))
    return solids


@add_void.register
def _puck(void: Puck, gmsh: Gmsh) -> Entities:
    return _revolved(gmsh.model.occ, _upright_profile(gmsh, void.diameter / 2, void.height / 2, void.height / 2))


@add_void.register
def _box(void: Box, gmsh: Gmsh) -> Entities:
    """An open box is drawn as a closed one whose lower rounding lies beneath the soffit."""
    occ = gmsh.model.occ
    radius = void.corner_radius
    low, high = void.profiles[0].core_levels
    if (radius or void.taper) and min(high - low, *void.straight_reach) > 1e-3 * radius:
        return _filleted_box(occ, void, low - radius, high + radius)
    x = void.extent[0] / 2
    y = void.extent[1] / 2
    z = (high - low) / 2 + radius
    solids = _rounded_box(gmsh, x, y, z, radius) if radius else [(3, occ.addBox(-x, -y, -z, 2 * x, 2 * y, 2 * z))]
    occ.translate(solids, 0, 0, (low + high) / 2)
    return solids


@add_void.register
def _revolved_former(void: Revolved, gmsh: Gmsh) -> Entities:
    return _revolved(gmsh.model.occ, _stood_up(gmsh, void.profile))


@add_void.register
def _cad(void: Cad, gmsh: Gmsh) -> Entities:
    """Scaling on import keeps its planes, cylinders and spheres. Any other stretch turns them into splines."""
    across, _, up = void.stretch
    scaling = gmsh.option.getNumber("Geometry.OCCScaling")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "former.brep")
        path.write_text(void.solid.brep, encoding="ascii")
        gmsh.option.setNumber("Geometry.OCCScaling", across * BREP_UNIT)
        try:
            solids: Entities = gmsh.model.occ.importShapes(str(path))
        finally:
            gmsh.option.setNumber("Geometry.OCCScaling", scaling)
    if not math.isclose(up, across, rel_tol=1e-8):
        gmsh.model.occ.dilate(solids, 0, 0, 0, 1, 1, up / across)
    return solids


def _significant(length: float, radius: float) -> float:
    """A flat between roundings, or zero if it would be a mere sliver."""
    return length if length > 1e-5 * radius else 0.0


def _upright_profile(gmsh: Gmsh, width: float, half_height: float, radius: float) -> Entities:
    """The right half of a rounded rectangle, standing in the x-z plane."""
    x = _significant(width - radius, radius)
    z = _significant(half_height - radius, radius)
    top = z + radius
    rounding = (radius, radius)
    segments = [
        line((0, top), (0, -top)),
        *([line((0, -top), (x, -top))] if x else []),
        *arc((x, -z), rounding, -math.pi / 2, 0),
        *([line((x + radius, -z), (x + radius, z))] if z else []),
        *arc((x, z), rounding, 0, math.pi / 2),
        *([line((x, top), (0, top))] if x else []),
    ]
    return _stood_up(gmsh, Contour(tuple(segments)))


def _stood_up(gmsh: Gmsh, contour: Contour) -> Entities:
    """A face in the x-z plane."""
    profile = [(2, add_region(gmsh, contour))]
    gmsh.model.occ.rotate(profile, 0, 0, 0, 1, 0, 0, math.pi / 2)
    return profile


def _revolved(occ: Any, profile: Entities) -> Entities:
    return _solids(occ.revolve(profile, 0, 0, 0, 0, 0, 1, math.pi / 2))


def _solids(entities: Entities) -> Entities:
    return [entity for entity in entities if entity[0] == 3]


def _rounded_box(gmsh: Gmsh, x: float, y: float, z: float, radius: float) -> Entities:
    """Built from a corner, two sides and a core, since a fillet fails where it uses up a whole face."""
    occ = gmsh.model.occ
    x = _significant(x - radius, radius)
    y = _significant(y - radius, radius)
    z = radius + _significant(z - radius, radius)
    rim = _revolved(occ, _upright_profile(gmsh, radius, z, radius))
    if y:
        rim += _solids(occ.extrude(_upright_profile(gmsh, radius, z, radius), 0, -y, 0))
    if x:
        profile = _upright_profile(gmsh, radius, z, radius)
        occ.rotate(profile, 0, 0, 0, 0, 0, 1, math.pi / 2)
        rim += _solids(occ.extrude(profile, -x, 0, 0))
    occ.translate(rim, x, y, 0)
    return rim + ([(3, occ.addBox(0, 0, -z, x, y, 2 * z))] if x and y else [])


def _filleted_box(occ: Any, box: Box, bottom: float, top: float) -> Entities:
    """Its quarter, between true planes. A loft's sides are splines, on which one fillet in fifty fails."""
    corners = []
    for height in (bottom, top):
        a, b = (side.core_half_width(height) + side.radius / math.cos(side.lean) for side in box.profiles)
        corners.append([occ.addPoint(x, y, height) for x, y in ((0, 0), (a, 0), (a, b), (0, b))])
    lower, upper = ([occ.addLine(ring[k], ring[(k + 1) % 4]) for k in range(4)] for ring in corners)
    upright = [occ.addLine(*ends) for ends in zip(*corners, strict=True)]
    sides = [[lower[k], upright[(k + 1) % 4], upper[k], upright[k]] for k in range(4)]
    faces = [occ.addPlaneSurface([occ.addCurveLoop(edges)]) for edges in (lower, upper, *sides)]
    solid = occ.addVolume([occ.addSurfaceLoop(faces)])
    if not box.corner_radius:
        return [(3, solid)]
    rounded = [upright[2], *upper[1:3], *([] if box.is_open else lower[1:3])]
    return _solids(occ.fillet([solid], rounded, [box.corner_radius]))
