"""The tables of `crack`."""

import math
from collections.abc import Iterator

import numpy as np

from voidslab.precast.azizov import EQ7_POLYNOMIALS
from voidslab.precast.crack.crack import Crack
from voidslab.precast.crack.result import CrackedTorsion
from voidslab.precast.crack.slip_fit import SlipFit
from voidslab.precast.section.tables import describe_plank, describe_steel, plain
from voidslab.views.document import Document, Table
from voidslab.views.formatting import DisplayUnits


def document(result: CrackedTorsion) -> Document:
    plank = result.crack.plank
    tables = [_stiffness_table(result)]
    if result.crack.dowels:
        tables.append(_dowel_table(result))
    if result.fit:
        tables += _fit_tables(result.fit)
    summary = [*describe_plank(plank), *describe_crack(result.crack)]
    return Document.of(result, f"Cracked torsion of {plank.name or 'a plank'}", summary, tables)


def headline(result: CrackedTorsion) -> str:
    plank = result.crack.plank
    units = DisplayUnits(plank.units).large
    stiffness = f"{plain(result.B_t / units.scale(1, 2))} {units.label(1, 2)}"
    return f"{plank.name or 'plank'}: k_crc {result.k_crc:.3f}, B_t {stiffness}"


def describe_crack(crack: Crack) -> Iterator[str]:
    show = crack.plank.show
    large = DisplayUnits(crack.plank.units).large
    torque = large.quantity(crack.torque, 1, 1)
    yield f"Cracks: {show(crack.height)} high, {show(crack.spacing)} apart, under a torque of {torque}"
    if crack.moment is not None:
        yield f"Their height follows from a moment of {large.quantity(crack.moment, 1, 1)}"
    yield from describe_steel(crack.plank, crack.bars)


def _stiffness_table(result: CrackedTorsion) -> Table:
    large = DisplayUnits(result.crack.plank.units).large
    small = large.small
    rigidity = large.label(1, 2)
    note = f"Uncracked, B_0 = GJ = {plain(result.B_0 / large.scale(1, 2))} {rigidity}."
    if result.crack.dowels:
        actions = {"crushing": result.nonlinear, "elastic": result.linear}
        place = "the worst bar"
        note += f" With the bars cut, k_crc = {result.k_without_bars:.3f}.\n"
        note += "Use the first column, in which the concrete crushes under the bars; in the second it stays elastic."
    else:
        actions = {"value": result.nonlinear}
        place = "the soffit's corner"
    note += " The estimate from one slip leaves out that the section distorts."
    error = f"{result.error['k_crc']:.1%}"
    each = actions.values()
    rows = [
        ("k_crc, cracked over uncracked twist", *(f"{action.k_crc:.3f}" for action in each), error),
        (f"B_t, cracked stiffness, {rigidity}", *(plain(action.B_t / large.scale(1, 2)) for action in each), error),
        (f"slip at {place}, {small.length}", *(f"{action.slip / small.scale(length=1):.3g}" for action in each), ""),
        ("Azizov's estimate of k_crc from that slip", *(f"{action.k_eq5:.3f}" for action in each), ""),
    ]
    return Table("Torsional stiffness", ("", *actions, "mesh error"), rows, note)


def _dowel_table(result: CrackedTorsion) -> Table:
    units = DisplayUnits(result.crack.plank.units)
    rows = []
    for bar, force, linear in zip(result.crack.dowels, result.nonlinear.forces, result.linear.forces, strict=True):
        forces = (*force, math.hypot(*force), math.hypot(*linear))
        rows.append(
            [units.number(length, length=1) for length in (bar.y, bar.z, bar.diameter)]
            + [f"{round(value / units.scale(1), 3) + 0.0:.3f}" for value in forces]
        )
    columns = ("y", "z", "diameter", "across", "upward", "total", "total if elastic")
    note = f"Mesh error {result.error['forces']:.1%} of the greatest force."
    return Table(f"Dowel forces ({units.length}, {units.force})", columns, rows, note, labels=0)


def _fit_tables(fit: SlipFit) -> list[Table]:
    samples = [
        (
            f"{height:.4g}",
            *(f"{slips[k]:.4g}" for slips in fit.slips.values()),
            f"{fit.errors[k]:.1%}",
            f"{np.polyval(EQ7_POLYNOMIALS['total'], height):.4g}",
        )
        for k, height in enumerate(fit.heights)
    ]
    polynomials = [
        (f"{name}, refitted", _polynomial(terms), f"{fit.residuals[name]:.1%}")
        for name, terms in fit.polynomials.items()
    ]
    polynomials += [(f"{name}, printed", _polynomial(terms), "") for name, terms in EQ7_POLYNOMIALS.items()]
    units = "In the paper's units: h in cm, and slips in 1e-8 mm under 1 N cm with E = 25 GPa."
    scope = (
        f"The refit holds for h from {fit.heights[0]:.4g} to {fit.heights[-1]:.4g} cm; its miss is relative to the "
        "greatest slip. The printed polynomials are for a 1200 x 220 mm plank with six cores of 159 mm."
    )
    columns = ("h", *fit.slips, "mesh error", "printed total")
    return [
        Table("Slip of a lone crack at the soffit's corner, bars cut", columns, samples, units, labels=0),
        Table(
            "Slip against the crack's height h (Azizov's eq. 7)", ("", "", "worst miss"), polynomials, scope, labels=2
        ),
    ]


def _polynomial(terms: tuple[float, ...]) -> str:
    return "{:.5g} h^2 {:+.5g} h {:+.5g}".format(*terms)
