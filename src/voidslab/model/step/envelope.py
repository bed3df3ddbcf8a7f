"""From the bodies of a STEP file to the one solid that their outer surface encloses. Lengths are in millimetres."""

import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from voidslab.errors import InputError
from voidslab.model.arrays import Floats
from voidslab.model.gmsh_library import Entities, Gmsh
from voidslab.model.step.reader import check_face_count
from voidslab.model.step.slices import Surface

_TURNS = {
    "x": (0, 1, 0, -math.pi / 2),
    "-x": (0, 1, 0, math.pi / 2),
    "y": (1, 0, 0, math.pi / 2),
    "-y": (1, 0, 0, -math.pi / 2),
    "-z": (1, 0, 0, math.pi),
}
"""The axis and the angle of the rotation that brings each of the file's axes up."""
_DETAIL = 0.03
"""Of the former's least size. A narrower face belongs to a detail, such as a rib or a letter."""
_MOST_NARROW_FACES = 60
_FEWEST_TRIANGLES = 15_000
_NO_SOLID = "Export the former's solids alone, or close the gaps between its surfaces"


def imported(gmsh: Gmsh, path: Path, up: str) -> Entities:
    """Its solids, upright and near the origin. Loose surfaces are sewn together."""
    occ = gmsh.model.occ
    occ.importShapes(str(path), highestDimOnly=False)
    check_face_count(len(occ.getEntities(2)))
    if not occ.getEntities(2):
        raise InputError("", "is damaged, or holds no surface and no solid", "Export the former again, as a solid")
    occ.synchronize()
    loose = [face for _, face in occ.getEntities(2) if not len(gmsh.model.getAdjacencies(2, face)[0])]
    if loose:
        occ.addVolume([occ.addSurfaceLoop(loose, sewing=True)])
    solids: Entities = occ.getEntities(3)
    keep_only(gmsh, solids)
    if loose and not triangulated(gmsh).is_closed:
        raise InputError("", "holds surfaces that enclose nothing", _NO_SOLID)
    occ.translate(solids, *-loose_bounds(occ, solids).mean(axis=0))
    if up in _TURNS:
        occ.rotate(solids, 0, 0, 0, *_TURNS[up])
    return solids


def enclosed(gmsh: Gmsh, solids: Entities, *, is_open: bool) -> int:
    """All that the air around the solids cannot reach. An open former stands on the soffit, which closes it."""
    occ = gmsh.model.occ
    low, high = loose_bounds(occ, solids)
    margin = (high - low).max() / 10
    low, high = low - margin, high + margin
    if is_open:
        low[2] = true_bounds(occ, solids)[0, 2]
    room = [(3, occ.addBox(*low, *(high - low)))]
    air, _ = occ.cut(room, solids, removeObject=False)
    outside = max(air, key=lambda piece: occ.getBoundingBox(*piece)[5])
    bodies, _ = occ.cut(room, [outside])
    bodies = [body for body in bodies if occ.getMass(*body) > 0]
    if not bodies:
        raise InputError("", "holds surfaces that enclose nothing", _NO_SOLID)
    if len(bodies) > 1:
        remedy = "Export one former alone, without its cage or its neighbours, and with its parts touching"
        raise InputError("", f"holds {len(bodies)} separate bodies", remedy)
    keep_only(gmsh, bodies)
    return int(bodies[0][1])


def without_details(gmsh: Gmsh, solid: int) -> tuple[int, int]:
    """The solid with its narrow faces left out and its wide ones extended over them, and how many faces went."""
    occ = gmsh.model.occ
    narrowest = _DETAIL * np.ptp(loose_bounds(occ, [(3, solid)]), axis=0).min()
    before = len(occ.getEntities(2))
    if details := _details(gmsh, narrowest):
        volume = occ.getMass(3, solid)
        try:
            plain = occ.defeature([solid], details, removeVolume=False)
        except Exception:  # Gmsh raises no narrower kind
            plain = []
        if len(plain) == 1 and abs(occ.getMass(*plain[0]) / volume - 1) < 0.05:
            solid = plain[0][1]
        keep_only(gmsh, [(3, solid)])
        left = len(_details(gmsh, narrowest))
        if left > _MOST_NARROW_FACES:
            problem = f"has {left} faces of small details, under {narrowest:.2g} mm wide, that could not be left out"
            raise InputError("", problem, "Export the former without its ribs, clips and lettering")
    return solid, before - len(occ.getEntities(2))


def _details(gmsh: Gmsh, narrowest: float) -> list[int]:
    """The narrow faces, and the small ones that only narrow faces surround, such as the top of a letter."""
    occ = gmsh.model.occ
    edges = {face: set(gmsh.model.getAdjacencies(2, face)[1].tolist()) for _, face in occ.getEntities(2)}
    widths = {face: 2 * occ.getMass(2, face) / _length(occ, own) for face, own in edges.items()}
    narrow = {face for face, width in widths.items() if width < narrowest}
    beside_narrow = set().union(*(edges[face] for face in narrow))
    islands = {face for face, own in edges.items() if own <= beside_narrow and widths[face] < 5 * narrowest}
    return sorted(narrow | islands)


def _length(occ: Any, edges: Iterable[int]) -> float:
    return max(sum(occ.getMass(1, edge) for edge in edges), 1e-9)


def keep_only(gmsh: Gmsh, solids: Entities) -> None:
    """Remove every other solid, and whatever bounds none, such as a drawing's centre lines."""
    occ = gmsh.model.occ
    occ.remove([solid for solid in occ.getEntities(3) if solid not in solids])
    for dimension in (2, 1, 0):
        occ.remove(occ.getEntities(dimension))  # OpenCASCADE keeps those that are in use
    occ.synchronize()


def loose_bounds(occ: Any, solids: Entities) -> Floats:
    """(2, 3). On curved faces it may be too large."""
    boxes = np.array([occ.getBoundingBox(*solid) for solid in solids])
    return np.array([boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)])


def true_bounds(occ: Any, solids: Entities) -> Floats:
    """(2, 3), from the distance between the solids and a plane on each side of them."""
    loose = loose_bounds(occ, solids)
    reach = np.ptp(loose, axis=0).max()
    bounds = np.zeros((2, 3))
    for side, outward in enumerate((-1, 1)):
        for axis in range(3):
            corners = loose.mean(axis=0) + reach * np.insert([[-1, -1], [1, -1], [1, 1], [-1, 1]], axis, 0, axis=1)
            corners[:, axis] = loose[side, axis] + outward * reach
            points = [occ.addPoint(*corner) for corner in corners]
            plane = occ.addPlaneSurface([occ.addCurveLoop([occ.addLine(points[k - 1], points[k]) for k in range(4)])])
            gap = min(occ.getDistance(2, plane, *solid)[0] for solid in solids)
            bounds[side, axis] = corners[0, axis] - outward * gap
            occ.remove([(2, plane)], recursive=True)
    return bounds


def triangulated(gmsh: Gmsh) -> Surface:
    """Every face of the model, finely enough for an area to about 0.1%."""
    mesh = gmsh.model.mesh
    size = np.ptp(loose_bounds(gmsh.model.occ, gmsh.model.occ.getEntities(2)), axis=0).max()
    for name, value in {"MeshSizeFromCurvature": 20, "MeshSizeMax": size / 12, "MeshSizeMin": size / 80}.items():
        gmsh.option.setNumber(f"Mesh.{name}", value)
    mesh.clear()
    mesh.generate(2)
    while len(mesh.getElementsByType(2)[0]) < _FEWEST_TRIANGLES:
        mesh.refine()
    tags, coordinates, _ = mesh.getNodes(returnParametricCoord=False)
    points = np.zeros((int(tags.max()) + 1, 3))
    points[tags] = coordinates.reshape(-1, 3)
    return Surface(points, mesh.getElementsByType(2)[1].astype(np.intp).reshape(-1, 3))
