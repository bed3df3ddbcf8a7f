"""The tables of `plank`."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from voidslab.model.material import Material
from voidslab.model.units import STRENGTH, format_stress
from voidslab.precast.section.plank import Plank
from voidslab.precast.section.properties import PlankProperties
from voidslab.precast.section.steel import Bar, BarOrStrand
from voidslab.precast.section.stresses import PlankStresses
from voidslab.views.document import Document, Table
from voidslab.views.formatting import DisplayUnits, mesh_error
from voidslab.views.tables import stresses

# Each row's meaning, and the powers of force and length in its unit.
_STIFFNESS = {
    "EA": ("axial", 1, 0),
    "EI": ("bending along the span", 1, 2),
    "GJ": ("torsion", 1, 2),
    "self_weight": ("per length", 1, -1),
}
_SECTION = {
    "area": ("area", 0, 2),
    "centroid_y": ("from the left edge", 0, 1),
    "centroid_z": ("above the soffit", 0, 1),
    "I_y": ("bending along the span", 0, 4),
    "I_z": ("bending in plan", 0, 4),
    "I_yz": ("product of inertia", 0, 4),
    "J": ("Saint-Venant torsion constant", 0, 4),
    "shear_area_y": ("horizontal shear", 0, 2),
    "shear_area_z": ("vertical shear", 0, 2),
    "shear_centre_y": ("from the left edge", 0, 1),
    "shear_centre_z": ("above the soffit", 0, 1),
}
_STRESSES = {
    "section_modulus_soffit": ("at the soffit", 0, 3),
    "section_modulus_top": ("at the plank's top", 0, 3),
    "section_modulus_topping": ("at the topping's top", 0, 3),
    "web_width": ("least total", 0, 1),
    "web_width_centroid": ("total at the centroid", 0, 1),
    "first_moment": ("above the centroid", 0, 3),
}


def document(result: PlankProperties) -> Document:
    plank = result.plank
    section = "Section, transformed to the plank's concrete" if plank.topping or plank.steel else "Section"
    note = (
        "A moment divided by a section modulus is the stress in the concrete there.\n"
        "The shear stress at the centroid is V first_moment / (I_y web_width_centroid)."
    )
    tables = [
        _table(result, "Stiffness and weight", _STIFFNESS),
        _table(result, section, _SECTION),
        _table(result, "For stresses", _STRESSES, note),
    ]
    if result.cracking_moment is not None or result.prestress:
        tables.append(_cracking_table(result))
    return Document.of(result, f"Section constants of {plank.name or 'a plank'}", describe_plank(plank), tables)


def headline(result: PlankProperties) -> str:
    units = DisplayUnits(result.plank.units).large
    EI, GJ = (f"{plain(value / units.scale(1, 2))} {units.label(1, 2)}" for value in (result.EI, result.GJ))
    return f"{result.plank.name or 'plank'}: EI {EI}, GJ {GJ}, weight {units.quantity(result.self_weight, 1, -1)}"


def describe_plank(plank: Plank) -> list[str]:
    count = len(plank.cores)
    units = DisplayUnits(plank.units)
    cores = {0: "solid", 1: "1 core"}.get(count, f"{count} cores")
    lines = [
        f"Plank: {plank.show(plank.width)} wide, {plank.show(plank.depth)} deep, {cores}",
        f"Its concrete: {_concrete(plank.material, units)}",
    ]
    if plank.topping and plank.topping_shape:
        bonded = plank.show(plank.topping_shape.bonded_width * plank.depth)
        recesses = ", filling the top's recesses" if plank.topping_shape.fills_recesses else ""
        lines.append(f"Topping: {plank.show(plank.topping.thickness)} thick, bonded over {bonded}{recesses}")
        lines.append(f"Its concrete: {_concrete(plank.materials[1], units)}")
    return [*lines, *describe_steel(plank, plank.steel)]


def describe_steel(plank: Plank, steel: Iterable[BarOrStrand]) -> Iterator[str]:
    """One line for each row."""
    units = DisplayUnits(plank.units)
    for first, row in groupby(steel, lambda one: replace(one, y=0.0)):
        across = ", ".join(units.number(one.y, length=1) for one in row)
        place = f"at z = {plank.show(first.z)}: y = {across} {units.length}"
        if first.kind == "bar":
            modulus = "" if first.E == Bar.E else f", with E {units.modulus(first.E)},"
            yield f"Bars of {plank.show(first.diameter)}{modulus} {place}"
            continue
        small = units.small
        unit = "MPa" if units.is_metric else "ksi"
        yield f"Strands of {small.quantity(first.area, length=2)} {place}"
        length = f"over {plank.show(first.transmission)}" if first.transmission else "at once, at each end"
        stress = f"{first.stress / STRENGTH.units[unit]:.5g} {unit}"
        yield f"Their prestress: {stress}, built up {length}; E {units.modulus(first.E)}"


def plain(value: float) -> str:
    """Five figures, without an exponent."""
    return np.format_float_positional(value + 0.0, precision=5, fractional=False, trim="-")


def _concrete(material: Material, units: DisplayUnits) -> str:
    fct = "" if material.fct is None else f", fct {format_stress(material.fct, units.length)}"
    return f"{units.material(material)}, {units.density(material.density)}{fct}"


def _cracking_table(result: PlankProperties) -> Table:
    units = result.plank.units
    large = DisplayUnits(units).large
    rows = []
    note = "The material has no fct, so the cracking moment is unknown. Give fct, or a grade."
    if result.cracking_moment is not None:
        rows.append(("cracking moment, sagging", large.quantity(result.cracking_moment, 1, 1)))
        note = "The cracking moment puts a tension of fct on the soffit."
        if result.plank.topping:
            note += " It is lower if the bare plank carries its own weight first, which `floor` allows for."
    if result.prestress:
        rows += [
            ("force in the strands, after elastic shortening", large.quantity(result.prestress["force"], 1)),
            ("stress at the soffit, from the prestress alone", format_stress(result.prestress["soffit_stress"], units)),
            ("stress at the plank's top, likewise", format_stress(result.prestress["top_stress"], units)),
        ]
        note += " Tension is positive."
    return Table("Cracking", ("", ""), rows, note)


def _table(result: PlankProperties, title: str, meanings: dict[str, tuple[str, int, int]], note: str = "") -> Table:
    own = DisplayUnits(result.plank.units)
    rows = []
    for key, (meaning, force, length) in meanings.items():
        value = getattr(result, key)
        if value is None:
            continue
        units = own.large if force else own
        number = value / units.scale(force, length)
        unit = units.label(force, length)
        if not force and abs(number) >= 1e6:  # as in tables of sections
            number = number / 1e6
            unit = f"10^6 {unit}"
        rows.append((key, meaning, plain(number), unit, mesh_error(result.error[key])))
    return Table(title, ("", "", "value", "unit", "error"), rows, note, labels=2)


def stress_document(result: PlankStresses) -> Document:
    return stresses.document(result, describe_plank(result.model))
