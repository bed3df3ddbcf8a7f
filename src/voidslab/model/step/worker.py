"""The process that reads one STEP file, and measures its former. Lengths are in millimetres until the end."""

import math
import pickle
import sys
from itertools import pairwise
from pathlib import Path

import numpy as np
import shapely

from voidslab.errors import InputError, VoidslabError
from voidslab.model.arrays import Floats
from voidslab.model.gmsh_library import Gmsh, load_gmsh
from voidslab.model.step import envelope
from voidslab.model.step.slices import Surface, at_each_height, from_quarter, mirrored, unlike_share
from voidslab.model.step.solid import BREP_UNIT, StepSolid

_EVEN_CUTS = 48
_ALL_CUTS = 160
_FACET_NOISE = 0.002
"""Two sides of a symmetric former differ by this share of its volume, as their triangles differ."""
_MOST_ASYMMETRY = 0.02
_LEAST_FILL = 0.25
"""Of the convex hulls of its level cuts. An emptier solid is only the plastic of a shell that is not closed."""
_LEAST_FOOT = 0.02
"""Of its largest level cut. An open former with a smaller foot only touches the soffit."""
_LEAST_KINK = math.radians(10)
_EXACT = 1e-5
_BESIDE_CORNER = 0.001  # of an edge
_POINTS_PER_SIZE = 2000


def main(folder: Path, up: str, is_open: bool, source: str) -> None:
    answer: StepSolid | VoidslabError
    try:
        gmsh = load_gmsh()
        gmsh.initialize(readConfigFiles=False)
        gmsh.option.setString("Geometry.OCCTargetUnit", "MM")
        gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
        answer = _read(gmsh, folder, up, is_open, source)
    except VoidslabError as error:
        answer = error
    (folder / "answer.pickle").write_bytes(pickle.dumps(answer))


def _read(gmsh: Gmsh, folder: Path, up: str, is_open: bool, source: str) -> StepSolid:
    occ = gmsh.model.occ
    notes = {}
    solid = envelope.enclosed(gmsh, envelope.imported(gmsh, folder / "former.step", up), is_open=is_open)
    drawn_volume = occ.getMass(3, solid)
    solid, removed = envelope.without_details(gmsh, solid)
    if removed:
        change = occ.getMass(3, solid) / drawn_volume - 1
        notes["details-left-out"] = (
            f"has small details on {removed} faces. Leaving them out changes its volume by {change:+.2%}."
        )

    surface, bounds, even_cuts = _centred(gmsh, solid)
    size = np.ptp(bounds, axis=0)
    _check_filled(even_cuts)
    if is_open:
        _check_foot(surface.cut(2, bounds[0, 2] + _EXACT * size[2]), even_cuts)
    asymmetry = max(unlike_share(even_cuts, [mirrored(cut, axis) for cut in even_cuts]) for axis in (0, 1))
    if asymmetry > _MOST_ASYMMETRY:
        problem = f"is not symmetric in x and y: {asymmetry:.0%} of its volume has no mirror image"
        raise InputError("", problem, f'Check that up = "{up}" is right, and draw its sides along the axes')

    whole_volume = occ.getMass(3, solid)
    quarter, is_turned = _typical_quarter(gmsh, solid, size.max())
    surface = Surface(surface.points * ([-1, -1, 1] if is_turned else 1), surface.triangles)
    volume = 4 * occ.getMass(3, quarter)
    change = volume / whole_volume - 1
    if asymmetry > _FACET_NOISE or abs(change) > 10 * _EXACT:
        notes["former-not-symmetric"] = (
            f"is not quite symmetric: {max(asymmetry, abs(change)):.2%} of its volume has no mirror image. "
            f"One quarter stands for all four, which changes the volume by {change:+.2%}."
        )

    x, y, _ = envelope.true_bounds(occ, [(3, quarter)])[1]
    centre = occ.getCenterOfMass(3, quarter)
    swapped = [shapely.transform(cut, np.fliplr) for cut in even_cuts]
    joints = _joints(gmsh, size[2])
    heights = _heights(joints)
    gmsh.write(str(folder / "quarter.brep"))
    return StepSolid(
        source=source,
        brep=(folder / "quarter.brep").read_text(encoding="ascii"),
        extent=(_in_metres(2 * x), _in_metres(2 * y), _in_metres(size[2])),
        volume=volume * BREP_UNIT**3,
        joints=joints * BREP_UNIT,
        heights=heights * BREP_UNIT,
        level_cuts=at_each_height(lambda z: _scaled(from_quarter(surface.cut(2, z), (0, 1))), heights),
        upright_cuts=[_scaled(from_quarter(surface.cut(axis, _EXACT * size[2]), (0,))) for axis in (0, 1)],
        sharp_points=_sharp_points(gmsh, size, is_open) * BREP_UNIT,
        least_radius=_least_radius(gmsh) * BREP_UNIT,
        is_level_symmetric=abs(centre[2]) < _EXACT * size[2]
        and unlike_share(even_cuts, even_cuts[::-1]) < _FACET_NOISE,
        is_square=abs(centre[0] - centre[1]) < _EXACT * x and unlike_share(even_cuts, swapped) < _FACET_NOISE,
        notes=notes,
    )


def _centred(gmsh: Gmsh, solid: int) -> tuple[Surface, Floats, list[shapely.Geometry]]:
    """Move its mirror planes and its mid-height to the origin, and return its surface, bounds and even cuts there.

    A lug shifts its bounding box, but few of its cuts.
    """
    occ = gmsh.model.occ
    bounds = envelope.true_bounds(occ, [(3, solid)])
    surface = envelope.triangulated(gmsh)
    cuts = at_each_height(lambda z: surface.cut(2, z), _even_heights(bounds))
    estimate = np.median(shapely.get_coordinates(shapely.centroid(cuts)), axis=0)
    middle = bounds.mean(axis=0)
    centroid = np.array(occ.getCenterOfMass(3, solid))
    faces = np.array([occ.getCenterOfMass(*face) for face in occ.getEntities(2)])
    for axis in (0, 1):
        if abs(middle[axis] - centroid[axis]) > _EXACT * np.ptp(bounds[:, axis]):
            exact = np.append(faces[:, axis], [middle[axis], centroid[axis]])
            middle[axis] = exact[np.abs(exact - estimate[axis]).argmin()]
    occ.translate([(3, solid)], *-middle)
    cuts = list(shapely.transform(cuts, lambda points: points - middle[:2]))
    return Surface(surface.points - middle, surface.triangles), bounds - middle, cuts


def _even_heights(bounds: Floats) -> Floats:
    levels = np.linspace(bounds[0, 2], bounds[1, 2], _EVEN_CUTS + 1)
    middles: Floats = (levels[1:] + levels[:-1]) / 2
    return middles


def _check_filled(cuts: list[shapely.Geometry]) -> None:
    if shapely.area(cuts).sum() < _LEAST_FILL * shapely.area(shapely.convex_hull(cuts)).sum():
        remedy = 'Close its holes and gaps. If it is a dome that stands on the soffit, give open = "bottom"'
        raise InputError("", "is a thin shell that is not closed, so it encloses no void", remedy)


def _check_foot(foot: shapely.Geometry, cuts: list[shapely.Geometry]) -> None:
    if foot.area < _LEAST_FOOT * shapely.area(cuts).max():
        remedy = 'Check `up`, or leave out open = "bottom" for a closed void'
        raise InputError("", "has no flat lower face to lie in the soffit, which an open void needs", remedy)


def _typical_quarter(gmsh: Gmsh, solid: int, reach: float) -> tuple[int, bool]:
    """The quarter x, y >= 0, or the opposite one turned into its place if that is more like the other two."""
    occ = gmsh.model.occ
    quarters = []
    for x, y in ((0, 0), (-reach, -reach), (0, -reach), (-reach, 0)):
        box = occ.addBox(x, y, -reach, reach, reach, 2 * reach)
        quarters.append(occ.intersect([(3, solid)], [(3, box)], removeObject=False)[0])
    volumes = np.array([sum(occ.getMass(*piece) for piece in pieces) for pieces in quarters])
    misses = np.abs(volumes - np.median(volumes))
    is_turned = bool(misses[0] > misses[1] + _EXACT * volumes[0])
    chosen = quarters[is_turned]
    if len(chosen) != 1:
        raise InputError("", "could not be cut into quarters", "Export its outer shape alone, as one solid")
    if is_turned:
        occ.rotate(chosen, 0, 0, 0, 0, 0, 1, math.pi)
    envelope.keep_only(gmsh, chosen)
    return chosen[0][1], is_turned


def _joints(gmsh: Gmsh, height: float) -> Floats:
    """Its bottom, its top, and the heights of the corners between them."""
    corners = np.array([gmsh.model.getValue(0, tag, [])[2] for _, tag in gmsh.model.getEntities(0)])
    shares = np.unique((corners / height).round(5))
    joints: Floats = height * np.concatenate([[-0.5], shares[np.abs(shares) < 0.4999], [0.5]])
    return joints


def _heights(joints: Floats) -> Floats:
    """Crowded toward each joint, where the cuts change most quickly."""
    heights = []
    for low, high in pairwise(joints):
        count = max(4, round(_ALL_CUTS * (high - low) / np.ptp(joints)))
        angles = (np.arange(count) + 0.5) * np.pi / count
        heights.append(low + (high - low) * (1 - np.cos(angles)) / 2)
    return np.concatenate(heights)


def _sharp_points(gmsh: Gmsh, size: Floats, is_open: bool) -> Floats:
    """Along each edge at which two faces meet in a kink, unless it lies in a mirror plane or in the soffit."""
    found = [_tips(gmsh, size)]
    for _, edge in gmsh.model.getEntities(1):
        faces = set(gmsh.model.getAdjacencies(1, edge)[0].tolist())
        count = math.ceil(_POINTS_PER_SIZE * gmsh.model.occ.getMass(1, edge) / size.max())
        if len(faces) != 2 or count < 3:
            continue
        (start,), (end,) = gmsh.model.getParametrizationBounds(1, edge)
        points = gmsh.model.getValue(1, edge, np.linspace(start, end, count)).reshape(-1, 3)
        is_on_plane = (np.abs(points - [0, 0, -size[2] / 2]) < _EXACT * size).all(axis=0)
        if is_on_plane[:2].any() or (is_open and is_on_plane[2]):
            continue
        one, other = (gmsh.model.getNormal(f, gmsh.model.getParametrization(2, f, points[count // 2])) for f in faces)
        if abs(one @ other) < math.cos(_LEAST_KINK):
            found.append(points)
    return np.concatenate(found)


def _tips(gmsh: Gmsh, size: Floats) -> Floats:
    """The corners at which one face has several normals, as at the tip of a cone."""
    tips = []
    for _, face in gmsh.model.getEntities(2):
        normals: dict[tuple[float, ...], Floats] = {}
        for edge in gmsh.model.getAdjacencies(2, face)[1].tolist():
            if gmsh.model.occ.getMass(1, edge) < _EXACT * size.max():
                continue
            (start,), (end,) = gmsh.model.getParametrizationBounds(1, edge)
            for own, other in ((start, end), (end, start)):
                corner = gmsh.model.getValue(1, edge, [own])
                beside = gmsh.model.getValue(1, edge, [own + _BESIDE_CORNER * (other - own)])
                normal = gmsh.model.getNormal(face, gmsh.model.getParametrization(2, face, beside))
                first_normal = normals.setdefault(tuple(corner.round(3)), normal)
                if normal @ first_normal < math.cos(_LEAST_KINK):
                    tips.append(corner)
    return np.reshape(tips, (-1, 3))


def _least_radius(gmsh: Gmsh) -> float:
    """In the middle of each face."""
    curvatures = [0.0]
    for _, face in gmsh.model.getEntities(2):
        middle = np.mean(gmsh.model.getParametrizationBounds(2, face), axis=0)
        curvatures.append(float(np.abs(gmsh.model.getPrincipalCurvatures(face, middle)[:2]).max()))
    return 1 / max(curvatures) if max(curvatures) > 1e-9 else math.inf


def _in_metres(length: float) -> float:
    return float(f"{length * BREP_UNIT:.7g}")


def _scaled(shape: shapely.Geometry) -> shapely.Geometry:
    return shapely.transform(shape, lambda points: points * BREP_UNIT)


if __name__ == "__main__":
    _, folder_name, up_axis, opened, digest = sys.argv
    main(Path(folder_name), up_axis, opened == "1", digest)
