"""The tables of `plate`."""

from collections.abc import Iterator
from dataclasses import replace

from voidslab.floors.analysis import PlateResponse
from voidslab.floors.plan.plan import Plan
from voidslab.floors.plate.readings import PointValues, StripValues
from voidslab.floors.plate.shear import ShearCheck
from voidslab.floors.views import field_tables as solid_bay
from voidslab.floors.views.cover import cover
from voidslab.floors.views.crack_tables import factor_tables, span_tables, stage_table
from voidslab.floors.views.extremes import extremes_tables
from voidslab.floors.views.field_tables import centre_lines, title
from voidslab.floors.views.inputs import describe_plan
from voidslab.floors.views.quantities import field_unit, place, ranges
from voidslab.floors.views.sections import used_sections
from voidslab.model.units import AREA_MASS, LENGTH
from voidslab.views.document import Document, Table
from voidslab.views.formatting import DisplayUnits, figures, mesh_error, sense_of
from voidslab.views.tables.modifiers import modifier_table


def document(response: PlateResponse) -> Document:
    tables = list(_tables(response))
    has_long_lists = sum(table.is_detail for table in tables) > 1
    return replace(
        Document.of(response, title(response), describe_plan(response.plan), tables),
        full_adds="the modifiers for ETABS and RFEM" + (", and every bay and zone" if has_long_lists else ""),
        cover=cover(response),
        appendix_warnings=[warning for warning in response.warnings if warning.code == "unbounded"],
    )


def headline(response: PlateResponse) -> str:
    first = [f"first frequency {figures(frequency, 4)} Hz" for frequency in response.frequencies[:1]]
    return ", ".join([solid_bay.headline(response), *first])


def _tables(response: PlateResponse) -> Iterator[Table]:
    plan = response.plan
    units = DisplayUnits(response.plan.units)
    if plan.is_loaded:
        if cracked := response.cracking:
            yield stage_table(cracked, units)
            yield from span_tables(cracked, units)
            yield from factor_tables(cracked.factors, units) if cracked.factors else ()
        yield from extremes_tables(response)
        if plan.is_bay:
            yield centre_lines(response)
        yield from _reactions(response, units)
    yield from (_point(response, point, units) for point in response.points)
    yield from (_strip(response, strip, units) for strip in response.strips)
    if response.shear:
        yield _shear(plan, response.shear, units)
    if response.frequencies:
        pairs = zip(response.frequencies, response.solution.frequency_errors, strict=True)
        rows = [(str(k), figures(frequency, 4), mesh_error(error)) for k, (frequency, error) in enumerate(pairs, 1)]
        name = "Natural frequencies of the uncracked floor" if plan.cracking else "Natural frequencies"
        yield Table(name, ("mode", "frequency [Hz]", "mesh error"), rows)
    yield _concrete(plan, units)
    yield replace(modifier_table(used_sections(response)), is_detail=True, in_appendix=True)
    yield _stiffness(response, units)


def _rounded(value: float, size: float, scale: float) -> str:
    """In a unit of `size`, with round-off shown as zero."""
    return figures(value / size, 4) if abs(value) > 1e-6 * scale else "0"


def _reactions(response: PlateResponse, units: DisplayUnits) -> Iterator[Table]:
    forces = [column.reaction for column in response.columns] + [line.reaction for line in response.supports]
    largest = max(map(abs, forces))
    unit = units.large.scale(1, 1)
    total = f"All the reactions add up to {_rounded(sum(forces), units.scale(1), largest)} {units.force}, "
    total += f"and the loads to {_rounded(response.plan.total_load, units.scale(1), largest)} {units.force}."
    if response.columns:
        sprung = any(any(column.springs) for column in response.plan.each_column)
        rows = []
        for number, c in enumerate(response.columns, 1):
            moments = [_rounded(moment, unit, largest) for moment in c.moments] * sprung
            error = mesh_error(max(c.error, c.moment_error))
            force = _rounded(c.reaction, units.scale(1), largest)
            rows.append((str(number), place(c.x, units), place(c.y, units), force, *moments, error))
        headings = ["", f"x [{units.length}]", f"y [{units.length}]", f"reaction [{units.force}]"]
        notes = []
        if sprung:
            headings += [f"M{axis} [{units.large.label(1, 1)}]" for axis in "xy"]
            notes.append("A spring's Mx is positive where the slab slopes down along x.")
        if "M" in response.plan.edges:
            notes.append("A column on a mirror line shows this side's share.")
        if not response.supports:
            notes.append(total)
        yield Table("Columns", (*headings, "mesh error"), rows, " ".join(notes))
    if response.supports:
        lines = [
            (s.name, _rounded(s.reaction, units.scale(1), largest), mesh_error(s.error)) for s in response.supports
        ]
        name = "Edges and walls" if response.plan.walls else "Edges"
        yield Table(name, ("", f"reaction [{units.force}]", "mesh error"), lines, total)


def _point(response: PlateResponse, point: PointValues, units: DisplayUnits) -> Table:
    rows = []
    for name in response.fields.values:
        size, unit = field_unit(name, units)
        scale = response.fields.scale(name)
        value = point.w if name == "w" else point.forces[name]
        sense = sense_of(name, value) if abs(value) > 1e-6 * scale else ""
        rows.append((name, sense, unit, _rounded(value, size, scale), mesh_error(point.error[name])))
    where = "the voided slab" if point.slab.void else f"solid concrete {point.slab.show(point.slab.whole_depth)} deep"
    heading = f"At {response.plan.place((point.x, point.y))}, in {where}"
    return Table(heading, ("", "", "unit", "value", "mesh error"), rows, labels=3)


def _strip(response: PlateResponse, strip: StripValues, units: DisplayUnits) -> Table:
    forces = {"M": (strip.moment, strip.moment_error), "Q": (strip.shear, strip.shear_error)}
    note = ""
    if "Nx" in response.fields.values:
        forces["N"] = strip.membrane, strip.membrane_error
        note = "N acts at the slab's mid-depth, and M is about that level. Design the section for both together."
    rows = []
    for letter, (mean, error) in forces.items():
        name = letter + strip.direction
        size, unit = field_unit(name, units)
        scale = response.fields.scale(name)
        lever = int(letter == "M")
        total = _rounded(mean * strip.width, units.large.scale(1, lever), scale * strip.width)
        sense = sense_of(name, mean) if abs(mean) > 1e-6 * scale else ""
        rows.append(
            (name, sense, _rounded(mean, size, scale), unit, total, units.large.label(1, lever), mesh_error(error))
        )
    plan = response.plan
    heading = f"Strip from {plan.place(strip.start)} to {plan.place(strip.end)}, {plan.show(strip.width)} of concrete"
    return Table(heading, ("", "", "mean", "", "in all", "", "mesh error"), rows, note, labels=2)


def _shear(plan: Plan, shear: ShearCheck, units: DisplayUnits) -> Table:
    large = units.large
    rows = []
    for excess in shear.excesses:
        x, y = ranges(excess.rectangle, units)
        rows.append((excess.near, x, y, figures(excess.area / large.scale(length=2), 3), f"{excess.use:.0%}"))
    headings = ("nearest to", f"x [{units.length}]", f"y [{units.length}]", f"area [{large.label(length=2)}]", "worst")
    note = (
        f"The voided slab's shear reaches {shear.largest:.0%} of what is allowed, at {plan.place(shear.at)}, with a "
        f"mesh error of {shear.error:.1%}. This is no check of strength."
    )
    if any(excess.near.startswith(("free", "openings")) for excess in shear.excesses):
        note += " Within a depth of a free edge or an opening, the twisting moment adds a shear that runs along it."
    if not shear.largest:
        note = "No voided slab carries any shear."
    if not rows:
        return Table("The allowed shear is exceeded nowhere", (), [], note)
    return Table("Where the allowed shear is exceeded", headings, rows, note)


def _concrete(plan: Plan, units: DisplayUnits) -> Table:
    cube = units.large.scale(length=3)
    name = units.large.label(length=3)
    mass = f"{figures(plan.mass / 1000, 4)} t"
    if not units.is_metric:
        mass = f"{figures(plan.mass / (AREA_MASS.units['lb/ft^2'] * LENGTH.units['ft'] ** 2), 4)} lb"
    rows = [("mass", mass), ("volume", f"{figures(plan.volume / cube, 4)} {name}")]
    if plan.slab.void:
        saved = figures((plan.solid_volume - plan.volume) / cube, 4)
        rows.append(("saved against the same floor with no voids", f"{saved} {name}, {plan.saved:.1%}"))
    return Table("Concrete", ("", ""), rows, labels=2)


def _stiffness(response: PlateResponse, units: DisplayUnits) -> Table:
    rows = []
    for term, value in response.stiffness.items():
        is_round_off = term[0] == "B" and "z" in response.plan.slab.mirror_axes
        number, unit = units.stiffness(term, 0.0 if is_round_off else value).split(" ", 1)
        rows.append((term, unit, number, response.sources[term]))
    note = (
        f"The cell's terms have a mesh error of their own, {mesh_error(response.stiffness_error)} at worst, which "
        f"the plate's mesh errors leave out. With it, the results that the tolerance binds are good to "
        f"{mesh_error(response.convergence.error)}."
    )
    heading = "Stiffness before cracking and creep" if response.plan.cracking else "Stiffness used"
    if response.plan.direction == "y":
        heading += ", on the slab's own axes"
    return Table(heading, ("term", "unit", "value", "from"), rows, note, labels=2, remarks=1, in_appendix=True)
