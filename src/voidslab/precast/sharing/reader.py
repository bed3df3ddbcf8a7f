"""Floor files."""

from pathlib import Path
from typing import Any

from voidslab.errors import InputError, located
from voidslab.io.entries import Entries, read_kind
from voidslab.model.keys import keys_of
from voidslab.model.units import PRESSURE
from voidslab.precast.crack.reader import read_crack
from voidslab.precast.section.reader import named_plank
from voidslab.precast.sharing.floor import Floor
from voidslab.precast.sharing.parts import (
    CrackedLength,
    EndSupports,
    FlexibleJoints,
    FloorCracking,
    LineLoad,
    PointLoad,
    Support,
)

_TOP = ("name", "units", "span", "plank", "count", "loads", "load", "self_weight", "propped", "walls", "joints")
_TABLES = ("joint", "support", "line_loads", "point_loads", "cracked", "cracking")
_HOME = dict.fromkeys(_TOP, "Move it to the top of the file, above the first [table], if it is the whole floor's") | {
    "material": "Move it to the plank's file",
    "topping": "Move it to the plank's file",
    "bars": "Move it to the plank's file",
    "strands": "Move it to the plank's file",
    "fct": "Move it under [material] in the plank's file",
    **dict.fromkeys(keys_of(FloorCracking), "Move it under [cracking]"),
    "load": "Give a pressure at the top of the file, a load per length under [[line_loads]], and a point's as force",
    "height": "A crack's height goes in a crack file, which [[cracked]] then names",
}


def read_floor(path: Path) -> Floor:
    with located(path):
        entries = Entries.of_file({"name": path.stem} | read_kind(path, "floor"), path.parent)
        plank = named_plank(entries, "floor")
        entries.allow(_TOP + _TABLES, _HOME)
        walls = entries.values.get("walls", [])
        options: dict[str, Any] = {
            key: entries.values[key] for key in ("count", "self_weight", "propped") if key in entries
        }
        return Floor(
            plank=plank,
            span=entries.length("span"),
            loads=_pressures(entries),
            walls=[str(wall).strip().lower() for wall in (walls if isinstance(walls, list) else [walls])],
            joints=entries.word("joints") if "joints" in entries else "hinged",
            joint=_joint(entries),
            line_loads=entries.each_table("line_loads", lambda table: table.read(LineLoad, _HOME)),
            point_loads=entries.each_table("point_loads", lambda table: table.read(PointLoad, _HOME)),
            cracked=entries.each_table("cracked", _cracked_length),
            cracking=entries.read_table("cracking", FloorCracking, _HOME),
            support=_supports(entries),
            name=entries.text("name"),
            **options,
        )


def _pressures(entries: Entries) -> float | list[float]:
    """One for each plank, or one for all. They may be left out if something else loads the floor."""
    if "load" in entries and "loads" in entries:
        raise InputError("load", "is given as well as loads", "Remove one of them")
    key = "load" if "load" in entries else "loads"
    if key not in entries and any(entries.values.get(other) for other in ("self_weight", "line_loads", "point_loads")):
        return 0.0

    def pressure(value: object) -> float:
        return PRESSURE.parse(key, value, "Pa" if value == 0 else None)

    given = entries.require(key)
    return [pressure(value) for value in given] if isinstance(given, list) else pressure(given)


def _cracked_length(table: Entries) -> dict[str, Any]:
    table.allow((*keys_of(CrackedLength), "crack"), _HOME)
    arguments = table.arguments(CrackedLength)
    if "crack" in table:
        arguments["crack"] = read_crack(table.path("crack"))
    return arguments


def _joint(entries: Entries) -> dict[str, Any] | None:
    if "joint" not in entries:
        return None
    table = entries.table("joint")
    with located(table="joint"):
        table.allow(keys_of(FlexibleJoints), _HOME)
        return table.arguments(FlexibleJoints)


def _supports(entries: Entries) -> EndSupports:
    ends = entries.table("support") if "support" in entries else Entries({})
    with located(table="support"):
        ends.allow(
            keys_of(EndSupports), dict.fromkeys(keys_of(Support), "Put it under [support.start] or [support.end]")
        )
        return EndSupports(_support(ends, "start"), _support(ends, "end"))


def _support(ends: Entries, end: str) -> Support:
    table = ends.table(end) if end in ends else Entries({})
    with located(table=end):
        return table.read(Support, _HOME)
