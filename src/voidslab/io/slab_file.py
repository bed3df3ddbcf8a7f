"""Slab files."""

from collections.abc import Mapping
from dataclasses import MISSING, fields, replace
from pathlib import Path
from typing import Any

from voidslab.errors import InputError, located
from voidslab.files.inputs import log_warnings
from voidslab.io.entries import Entries, read_kind
from voidslab.io.outline_points import contour_of, has_curves
from voidslab.model.bars import Bars
from voidslab.model.checks import one_of
from voidslab.model.contour import Contour
from voidslab.model.filler import Filler
from voidslab.model.keys import keys_of
from voidslab.model.material import Material
from voidslab.model.slab import Slab
from voidslab.model.topping import Topping
from voidslab.model.units import ANGLE, LENGTH
from voidslab.model.voids import SHAPES, Kind, Revolved, Void

SLAB_KEYS = ("name", "units", "depth", "material", "void", "topping", "bars", "filler")
BARS_KEYS = tuple(keys_of(Bars))
MATERIAL_KEYS = tuple(keys_of(Material))
_DRAWING_KEYS = ("dxf", "layer")
VOID_KEYS = (*dict.fromkeys(key for shape in SHAPES.values() for key in shape.parameters()), *_DRAWING_KEYS)

OPEN_SHAPES = {"waffle": "box", "ribs": "prism"}
"""Names for a shape with open = "bottom"."""

_HOME = (
    dict.fromkeys(
        ("name", "units", "depth"), "Move it to the top of the file, above the first [table], if it is the whole slab's"
    )
    | dict.fromkeys(MATERIAL_KEYS, "Move it under [material]")
    | dict.fromkeys(("shape", *VOID_KEYS), "Move it under [void] if it is the void's")
    | {"thickness": "Give the slab's as depth at the top of the file, and a topping's under [topping]"}
    | dict.fromkeys(("direction", "z"), "Move it under [[bars]] if it is of a layer of bars")
    | {"rib": "Give spacing under [void]: the void's width plus the rib"}
    | dict.fromkeys(("span", "edges", "pressure", "self_weight"), "A slab file has no spans or loads; a plan file has")
    | {"size": "A void's size goes under [void], and a floor's in a plan file or after --size"}
    | dict.fromkeys(("fcu", "fck_cube", "fcm"), "Give the grade, or fck, the characteristic strength of a cylinder")
)
_IN_CONCRETE = _HOME | {"name": 'Give a strength class as grade = "C30/37"; the slab\'s name goes at the top'}
_IN_A_VOID = _HOME | {
    "z": "Give offset, the height of the void's centre above mid-depth",
    "filler": "Give a [filler] table of its own, with the filler's E and density",
    "direction": "An endless void runs along x; a plan file's direction turns the whole slab",
}
_IN_A_VOID |= dict.fromkeys(
    ("E", "nu", "density"),
    "Put it under [filler] for the blocks or foam in the void, or under [material] if you meant the concrete's",
)


def read_slab(path: Path) -> Slab:
    with located(path):
        return slab_from({"name": path.stem} | read_kind(path, "slab"), path.parent)


def slab_from(values: Mapping[str, object], folder: Path = Path()) -> Slab:
    """From the contents of a slab file. Its warnings are logged."""
    slab = unannounced_slab_from(values, folder)
    log_warnings(slab.warnings)
    return slab


def unannounced_slab_from(values: Mapping[str, object], folder: Path = Path()) -> Slab:
    entries = Entries.of_file(values, folder)
    entries.allow(SLAB_KEYS, _HOME)
    depth = entries.length("depth")
    material = material_from(entries)
    void = None
    if "void" in entries:
        table = entries.table("void")
        with located(table="void"):
            void = void_from(table)
    name = entries.text("name") if "name" in entries else ""
    topping = topping_from(entries)
    bars = entries.each_table("bars", _bars_from)
    units = shown_units(entries, "depth")
    filler = _filler_from(entries)
    return Slab(
        depth=depth, void=void, material=material, topping=topping, bars=bars, filler=filler, name=name, units=units
    )


def shown_units(entries: Entries, key: str) -> str:
    """The file's `units`, or else the unit in which one of its lengths is written."""
    return entries.units or LENGTH.measure(key, entries.require(key)).unit


def material_from(entries: Entries) -> Material:
    """From the optional [material] table of a file."""
    return entries.read_table("material", Material, _IN_CONCRETE) or Material()


def topping_from(entries: Entries) -> Topping | None:
    """From the optional [topping] table of a file."""
    thickness = dict.fromkeys(("depth", "height"), "A topping's depth is its thickness")
    return entries.read_table("topping", Topping, _IN_CONCRETE | thickness)


def _filler_from(entries: Entries) -> Filler | None:
    of_concrete = dict.fromkeys(MATERIAL_KEYS, "A filler has only E, nu and density")
    return entries.read_table("filler", Filler, _HOME | of_concrete)


def _bars_from(table: Entries) -> Bars:
    heights = ("cover", "depth", "height", "offset", "y")
    advice = dict.fromkeys(heights, "Give z, the height of the bars' axis above the soffit")
    advice |= dict.fromkeys(MATERIAL_KEYS, "The steel has only a modulus E; the concrete's keys go under [material]")
    advice["size"] = "Give the bars' diameter, as a length"
    return table.read(Bars, _HOME | advice)


def void_from(table: Entries) -> Void:
    if "shape" not in table:
        table.allow(("shape", *VOID_KEYS), _IN_A_VOID)
    name = table.word("shape")
    if name == "solid":
        raise InputError("shape", "'solid' is not the shape of a void", "Leave out the whole [void] table")
    if one_of("shape", name, [*SHAPES, *OPEN_SHAPES]) in OPEN_SHAPES:
        table = replace(table, values={"open": "bottom", **table.values})
    shape = SHAPES[OPEN_SHAPES.get(name, name)]
    keys = [*shape.parameters(), *(_DRAWING_KEYS if "outline" in shape.parameters() else ())]
    table.allow(("shape", *keys), _IN_A_VOID | {key: f"It is for {_shapes_with(key)}" for key in VOID_KEYS})
    given: dict[str, Any] = {
        field.name: _void_value(table, field.name, shape.parameters()[field.name])
        for field in fields(shape)
        if field.name in table or field.default is MISSING
    }
    if any(key in table for key in _DRAWING_KEYS):
        given["outline"] = _drawn_outline(table, keeps_y=shape is Revolved)
    return shape(**given)


def _shapes_with(key: str) -> str:
    names = [name for name, shape in SHAPES.items() if key in shape.parameters()]
    return "the shape " + " or ".join(names or ["prism", "revolved"])


def _drawn_outline(table: Entries, *, keeps_y: bool) -> Contour:
    path = table.path("dxf")
    for key in ("outline",) if keeps_y else ("size", "ellipse", "outline", "corner_radius"):
        if key in table:
            raise InputError(key, "does not go with dxf, which gives the whole section", "Remove one of them")

    from voidslab.model.dxf import read_outline  # ezdxf is slow to import

    return read_outline(path, table.units, table.text("layer") if "layer" in table else None, keeps_y=keeps_y)


def _void_value(table: Entries, key: str, kind: Kind) -> object:
    if kind is Kind.ANGLE:
        return ANGLE.parse(key, table.require(key), "deg")
    if isinstance(table.values.get(key), Contour):  # from a table's cell
        return table.require(key)
    if kind is Kind.OUTLINE and has_curves(points := table.require(key)):
        return contour_of([[*(LENGTH.parse(key, size, table.units) for size in p[:2]), *p[2:]] for p in points])
    if kind is Kind.FILE:
        return table.path(key)
    if kind is Kind.FLAG:
        return table.require(key)
    if kind is Kind.WORD:
        word = table.require(key)
        return word.strip().lower() if isinstance(word, str) else word
    if key in ("size", "ellipse"):
        return table.sizes(key)
    return table.length(key) if kind is Kind.LENGTH else table.lengths(key)
