"""The tables of `floor`."""

import math
from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike

from voidslab.model.units import STRENGTH, format_stress
from voidslab.precast.sharing.cracking import FoundCracks
from voidslab.precast.sharing.inputs import describe_floor
from voidslab.precast.sharing.result import FloorResult
from voidslab.views.document import Document, Table
from voidslab.views.formatting import DisplayUnits, Unit, figures, mesh_error

_MOST_COLUMNS = 6  # beside x, within 80 characters


def floor_units(result: FloorResult) -> dict[str, Unit]:
    """Tables and plots share these: places in the file's unit, and deflections in mm or inches."""
    own = DisplayUnits(result.floor.plank.units)
    large = own.large
    small = own.small
    stress = "MPa" if own.is_metric else "psi"
    moment = Unit(large.label(1, 1), large.scale(1, 1))
    return {
        "x": Unit(own.length, own.scale(length=1)),
        **dict.fromkeys(("deflection", "camber", "crack_height"), Unit(small.length, small.scale(length=1))),
        **dict.fromkeys(("soffit_stress", "top_stress"), Unit(stress, STRENGTH.units[stress])),
        "moment": moment,
        "torque": moment,
        "shear": Unit(large.force, large.scale(1)),
        "joint_force": Unit(large.label(1, -1), large.scale(1, -1)),
    }


def document(result: FloorResult, *, along: bool = False) -> Document:
    """`along` adds the tables along the span."""
    tables = [_midspan_table(result), _peak_table(result), _support_table(result)]
    if result.floor.link_names:
        tables.append(_joint_table(result))
    if has_stresses(result):
        tables.append(_stress_table(result))
    if result.found:
        tables += [_crack_table(result, result.found), _before_and_after_table(result)]
    if along:
        tables += _span_tables(result)
    return Document.of(result, f"Load sharing in {result.floor.name or 'a floor'}", describe_floor(result), tables)


def has_stresses(result: FloorResult) -> bool:
    """They are shown where there is a prestress in them, or a strength to compare them with."""
    return bool(result.floor.plank.strands) or result.floor.plank.material.fct is not None


def headline(result: FloorResult) -> str:
    units = floor_units(result)
    peaks = []
    for name in ("moment", "deflection", "torque"):
        values = result.readings.max_torque if name == "torque" else result.along[name]
        peaks.append(f"{name} {max(values.flat, key=abs) / units[name].size:.4g} {units[name].name}")
    return f"{result.floor.count} x {result.floor.plank.name or 'plank'}: peak {', '.join(peaks)}"


def _span_tables(result: FloorResult) -> Iterator[Table]:
    """Each quantity at the tenths of the span."""
    floor = result.floor
    units = floor_units(result)
    picks = np.abs(result.x - np.linspace(0, floor.span, 11)[:, None]).argmin(axis=1)
    places = [f"{x / units['x'].size:.5g}" for x in result.x[picks]]
    kinds = {
        "moment": ("Moment in each plank", _numbers(result)),
        "shear": ("Shear in each plank", _numbers(result)),
        "torque": ("Torque in each plank", _numbers(result)),
        "deflection": ("Deflection of each plank", _numbers(result)),
        "joint_force": ("Force in each joint", floor.link_names),
    }
    if result.floor.plank.strands:
        kinds["camber"] = ("Camber of each plank", _numbers(result))
    if has_stresses(result):
        kinds["soffit_stress"] = ("Stress at the soffit of each plank, as if uncracked", _numbers(result))
    if result.found:
        kinds["crack_height"] = ("Height of the cracks in each plank", _numbers(result))
    for name, (title, columns) in kinds.items():
        cells = _fixed(result.along[name][picks], units[name])
        for first in range(0, len(columns), _MOST_COLUMNS):
            part = slice(first, first + _MOST_COLUMNS)
            rows = [(x, *row[part]) for x, row in zip(places, cells, strict=True)]
            yield Table(f"{title}, {units[name].name}", (f"x, {units['x'].name}", *columns[part]), rows, labels=0)


def _midspan_table(result: FloorResult) -> Table:
    shares = [plank["share_percent"] for plank in result.planks]
    columns = {
        "plank": _numbers(result),
        "share, %": ["-" if share is None else f"{round(share, 1) + 0.0:.1f}" for share in shares],
        **_of_planks(result, "moment", "moment", "moment"),
        **_of_planks(result, "deflection", "deflection", "deflection"),
    }
    note = "A share is the plank's part of the midspan moment that all loads cause in a simple beam."
    if result.floor.walls:
        note += " The walls relieve the planks of the rest."
    if result.floor.plank.strands:
        columns |= _of_planks(result, "camber", "camber", "camber")
        sags = [plank["deflection"] - plank["camber"] for plank in result.planks]
        columns |= _column("net sag", sags, floor_units(result)["deflection"])
        note += " The net sag is the deflection under the loads, less the camber from the prestress."
    error = max(result.convergence.error, *(result.error[name] for name in result.readings.along))
    note += f" The estimated error is at most {mesh_error(error)} of each quantity's greatest value."
    if result.found:
        in_bending = max(result.error["moment"], result.error["deflection"])
        note += f" For moments and deflections it is {mesh_error(in_bending)}."
    if result.cracks:
        note += f" That of k_crc, {max(crack.error['k_crc'] for crack in result.cracks.values()):.1%}, comes on top."
    return _table("Planks, from the left, at midspan", columns, note)


def _stress_table(result: FloorResult) -> Table:
    units = floor_units(result)
    plank = result.floor.plank
    soffit = result.stresses.soffit
    columns = {"plank": _numbers(result)} | _column("soffit", soffit.max(axis=0), units["soffit_stress"])
    columns[f"at x, {units['x'].name}"] = [f"{x / units['x'].size:.5g}" for x in result.x[soffit.argmax(axis=0)]]
    note = "Tension is positive. The stresses are those of the uncracked section, with any prestress."
    if plank.material.fct is not None:
        columns["soffit / fct"] = [f"{round(ratio, 2) + 0.0:.2f}" for ratio in soffit.max(axis=0) / plank.material.fct]
        note += f" The plank's fct is {format_stress(plank.material.fct, plank.units)}."
    columns |= _column("top", result.stresses.top.max(axis=0), units["top_stress"])
    return _table("Greatest stress along the span", columns, note)


def _crack_table(result: FloorResult, found: FoundCracks) -> Table:
    units = floor_units(result)
    span = units["x"]
    height = units["crack_height"]
    rows = []
    for number, zones in zip(_numbers(result), found.zones, strict=True):
        for zone in zones:
            start, end = (figures(x / span.size, 4) for x in (zone.start, zone.end))
            rows.append((number, start, end, figures(zone.height / height.size, 3)))
        if not zones:
            rows.append((number, "-", "-", "-"))
    columns = ("plank", f"from x, {span.name}", f"to x, {span.name}", f"greatest height, {height.name}")
    return Table("Cracks", columns, rows, _crack_note(result, found))


def _crack_note(result: FloorResult, found: FoundCracks) -> str:
    if not any(found.zones):
        return "No plank cracks in bending."
    plank = result.floor.plank
    note = f"The estimated error of a cracked length is {mesh_error(result.error['crack_length'])} of the span."
    if found.k_crc is None:
        return f"{note} No torque passes through the cracks."
    if not found.table.solved:
        return note
    heights = ", ".join(plank.show(float(f"{one.height:.3g}")) for one in found.table.solved)
    least, greatest = found.k_crc
    return (
        f"{note} k_crc is {least:.2f} to {greatest:.2f}, from the 3D model of cracks {heights} high. "
        "The estimated errors include that of k_crc."
    )


def _before_and_after_table(result: FloorResult) -> Table:
    units = floor_units(result)
    columns = [_numbers(result)]
    titles = ["plank"]
    for name in ("moment", "torque", "deflection"):
        pairs = [(plank["before_cracking"][f"max_{name}"], plank[f"max_{name}"]) for plank in result.planks]
        columns += _fixed(np.transpose(pairs), units[name])
        titles += [f"{name} before", "after"]
    title = f"Peaks before and after cracking, in {units['moment'].name} and {units['deflection'].name}"
    cracking = result.floor.cracking
    is_long_term = cracking and (cracking.creep or cracking.shrinkage)
    note = "Only the values after cracking include creep and shrinkage." if is_long_term else ""
    return Table(title, titles, list(zip(*columns, strict=True)), note)


def _peak_table(result: FloorResult) -> Table:
    columns = {
        "plank": _numbers(result),
        **_of_planks(result, "moment", "max_moment", "moment"),
        **_of_planks(result, "deflection", "max_deflection", "deflection"),
        **_of_planks(result, "torque", "max_torque", "torque"),
        **_of_planks(result, "support torque", "torque", "torque"),
    }
    return _table("Peaks along the span", columns, "The support torque is the greater of those at the two ends.")


def _support_table(result: FloorResult) -> Table:
    unit = floor_units(result)["shear"]
    shear = result.along["shear"]
    forces = {"start shear": shear[0], "end shear": -shear[-1]}
    note = "Each shear is also the support's reaction."
    if result.readings.end_forces.any():
        forces["start reaction"], forces["end reaction"] = result.reactions
        note = "Shear and reaction differ by the forces that the joints pass over the supports."
    columns = {"plank": _numbers(result)} | {title: _fixed(values, unit)[0] for title, values in forces.items()}
    return _table(f"At the supports, {unit.name}", columns, note)


def _joint_table(result: FloorResult) -> Table:
    units = floor_units(result)
    force = result.along["joint_force"]
    readings = result.readings
    peaks = np.abs(force).argmax(axis=0)
    links = np.arange(force.shape[1])
    columns = {"joint": result.floor.link_names} | _column("total", readings.totals, units["shear"])
    note = "A force is positive where the left plank leans on the right one, or a plank on its wall. "
    note += f"Forces per length are means over 1/{1 / result.window:g} of the span."
    if readings.end_forces.any():
        start, end = readings.end_forces
        columns |= _column("start", start, units["shear"]) | _column("end", end, units["shear"])
        note += " The forces at the start and the end are concentrated over the bearings. The total includes them."
    columns |= _column("peak", force[peaks, links], units["joint_force"])
    columns[f"at x, {units['x'].name}"] = [f"{x / units['x'].size:.5g}" for x in result.x[peaks]]
    return _table("Vertical force in the joints", columns, note)


def _of_planks(result: FloorResult, title: str, key: str, quantity: str) -> dict[str, list[str]]:
    return _column(title, [plank[key] for plank in result.planks], floor_units(result)[quantity])


def _numbers(result: FloorResult) -> list[str]:
    return [str(k + 1) for k in range(result.floor.count)]


def _table(title: str, columns: Mapping[str, list[str]], note: str) -> Table:
    return Table(title, list(columns), list(zip(*columns.values(), strict=True)), note)


def _column(title: str, values: ArrayLike, unit: Unit) -> dict[str, list[str]]:
    return {f"{title}, {unit.name}": _fixed(values, unit)[0]}


def _fixed(values: ArrayLike, unit: Unit) -> list[list[str]]:
    """With one number of decimals: enough for four figures in the greatest."""
    shown = np.atleast_2d(np.asarray(values, dtype=float)) / unit.size
    decimals = min(max(3 - math.floor(math.log10(np.abs(shown).max(initial=0) or 1.0)), 0), 7)
    return [[f"{round(value, decimals) + 0.0:.{decimals}f}" for value in row] for row in shown.tolist()]
