"""Plan files."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from voidslab.errors import InputError, located
from voidslab.floors.plan.parts import ColumnBars, Columns, Load, Opening, PlacedBars, Solid, Wall, sides
from voidslab.floors.plan.plan import Plan
from voidslab.io.entries import Entries, kind_of, list_of, read_kind, read_toml
from voidslab.io.slab_file import SLAB_KEYS, read_slab, slab_from
from voidslab.model.cracking import Cracking
from voidslab.model.keys import keys_of
from voidslab.model.slab import Slab
from voidslab.model.units import AREA_MASS, LINE_LOAD, MOMENT, MOMENT_PER_LENGTH, PRESSURE, Dimension

_TABLES = ("columns", "solid", "openings", "walls", "loads", "bars", "combinations", "cracking")
_TOP = tuple(dict.fromkeys(key for key in ("name", "units", *keys_of(Plan)) if key not in _TABLES))
_UNDER_LOADS = "Give it under [[loads]], with x, y and one of force, line_load and pressure"
_UNIFORM_LOAD = 'Give uniform loads as pressure = "5 kPa" or a list of such, and any other under [[loads]]'
_TO_THE_TOP = "Move it to the top of the file, above the first [table], if it holds for the whole floor"
_IN_A_TABLE = dict.fromkeys(_TOP, _TO_THE_TOP) | {
    "pressure": f"{_TO_THE_TOP}; a load on a part goes under [[loads]]",
    "size": "Give x and y here, each as [from, to]; the floor's size goes above the first [table]",
    "load": "Call it force, line_load or pressure, under [[loads]]",
}
_UNDER_BARS = {"size": "Give x and y here, each as [from, to]. Bars around columns go under [[columns.bars]]"}
_AT_THE_TOP = (
    dict.fromkeys(set(SLAB_KEYS) - {*_TOP, *_TABLES}, "Move it to the slab's file, or under [slab]")
    | dict.fromkeys(("patch", "patches", "point", "points", "point_loads", "line_loads", "pressures"), _UNDER_LOADS)
    | {key: f"Give it as --{key} on the command line" for key in ("modes", "stiffness", "thin", "tol", "at")}
    | dict.fromkeys(("load", "dead_load", "live_load"), _UNIFORM_LOAD)
    | dict.fromkeys(keys_of(Cracking), "Move it under [cracking]")
    | {"combination": "List them under [combinations], and choose one with --combination"}
)


def is_plan(path: Path) -> bool:
    """Whether a file that may hold a slab holds a plan instead."""
    with located(path):
        return kind_of(read_toml(path)) == "plan"


def read_plan(path: Path) -> Plan:
    with located(path):
        entries = Entries.of_file(read_kind(path, "plan"), path.parent)
        slab = _slab(entries)
        entries.allow(_TOP + _TABLES, _AT_THE_TOP)
        arguments = entries.arguments(
            Plan,
            slab=lambda *_: slab,
            edges=lambda table, key: table.word(key).upper(),
            pressure=lambda table, key: sum(_quantities(table, key, PRESSURE)),
            added_mass=lambda table, key: sum(_quantities(table, key, AREA_MASS)),
            allowed_shear=partial(_quantities, dimension=LINE_LOAD),
            columns=list_of(_columns),
            solid=list_of(lambda table: table.read(Solid, _IN_A_TABLE)),
            openings=list_of(lambda table: table.read(Opening, _IN_A_TABLE)),
            walls=list_of(_wall),
            bars=list_of(_bars),
            cracking=_cracking,
            loads=list_of(_load),
        )
        arguments["units"] = entries.units or ""
        arguments.setdefault("name", path.stem)
        return Plan(**arguments)


def _slab(entries: Entries) -> Slab:
    """From the file that the plan names, or from its own [slab] table."""
    given = entries.require("slab")
    if isinstance(given, Mapping):
        with located(table="slab"):
            for key in (given.keys() & {*_TOP, *_TABLES}) - set(SLAB_KEYS):
                table = f"[{key}]" if key in ("combinations", "cracking") else f"[[{key}]]"
                raise InputError(key, "is a key of the plan", _TO_THE_TOP if key in _TOP else f"Write it as {table}")
            slab = slab_from(({"units": entries.units} if entries.units else {}) | dict(given), entries.folder)
    else:
        path = entries.path("slab")
        if not os.path.isfile(path):  # noqa: PTH113  (it takes any text, where pathlib raises)
            remedy = "Paths start at this file's folder. For an example, run `voidslab example sphere > slab.toml`"
            raise InputError("slab", f"there is no file {path}", remedy)
        slab = read_slab(path)
    return replace(slab, units="in") if slab.units == "ft" and entries.units else slab  # no slab is 1.375 ft deep


def _quantities(table: Entries, key: str, dimension: Dimension) -> list[float]:
    """One, or a list. A zero needs no unit, and a spring's may end in /rad."""
    given = table.require(key)
    quantities = []
    for value in given if isinstance(given, list) else [given]:
        text = re.sub(r"/\s*rad\s*$", "", value) if isinstance(value, str) and dimension is MOMENT else value
        quantities.append(dimension.parse(key, text, next(iter(dimension.units)) if value == 0 else None))
    return quantities


def _load(table: Entries) -> Load:
    table.allow(keys_of(Load), _IN_A_TABLE)
    for name, key in keys_of(Load).items():
        if isinstance(key.form, Dimension) and isinstance(table.values.get(name), list):
            remedy = f'Give one value, such as "{key.form.example}", and each further load its own [[loads]] table'
            raise InputError(name, "is a list", remedy)
    return Load(**table.arguments(Load))


def _columns(table: Entries) -> Columns:
    drop = "For a drop, give solid, its size in plan, and solid_depth, the depth of the slab and the drop together"
    drops = dict.fromkeys(("depth", "drop", "drop_depth"), drop)
    around = dict.fromkeys("xy", "Give size, the rectangle that the bars cover around each column")
    return table.read(
        Columns,
        _IN_A_TABLE | drops,
        springs=partial(_quantities, dimension=MOMENT),
        bars=list_of(lambda bars: bars.read(ColumnBars, _IN_A_TABLE | around)),
    )


def _bars(table: Entries) -> PlacedBars:
    table.allow(keys_of(PlacedBars), _IN_A_TABLE | _UNDER_BARS)
    if "x" not in table and "y" not in table:
        remedy = (
            "Give x and y, each as [from, to]. Bars over the whole floor go in its slab's file, or under [[slab.bars]]"
        )
        raise InputError("", "has no place", remedy)
    return PlacedBars(**table.arguments(PlacedBars))


def _wall(table: Entries) -> Wall:
    """Its springs are per length, or else for the whole wall."""
    wall = table.read(Wall, _IN_A_TABLE, springs=lambda *_: 0.0)
    if (given := table.values.get("springs", 0)) == 0:
        return wall
    text = re.sub(r"/\s*rad\b", "", given) if isinstance(given, str) else given
    if isinstance(text, str) and "/" not in text:
        return replace(wall, springs=MOMENT.parse("springs", text) / max(sides(wall.rectangle)))
    return replace(wall, springs=MOMENT_PER_LENGTH.parse("springs", text))


def _cracking(entries: Entries, key: str) -> Cracking | None:
    return entries.read_table(key, Cracking, _IN_A_TABLE | {"fct": "Move it to the slab's [material]"})
