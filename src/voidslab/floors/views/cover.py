"""The first page of a floor's report."""

from collections.abc import Iterator

from voidslab.floors.analysis import CELL, PlateResponse
from voidslab.floors.plan.parts import Point
from voidslab.floors.plan.plan import Plan
from voidslab.floors.plate.response import Response
from voidslab.floors.views.crack_tables import UNCERTAINTY, worst_first
from voidslab.floors.views.extremes import Peak, column_at, corner_peaks, main_peaks
from voidslab.floors.views.inputs import describe_briefly
from voidslab.floors.views.quantities import field_text, last_stage, loads_name, place, ranges, stage_name
from voidslab.floors.views.sections import used_sections
from voidslab.views.document import Cover, Table
from voidslab.views.formatting import DisplayUnits, figures, mesh_error
from voidslab.views.tables.modifiers import modifier_table

_MOST_SECTIONS = 4
_Row = tuple[str, str, str, str]


def cover(response: Response) -> Cover:
    modelled = describe_briefly(response.plan)
    tables = [_main_results(response)]
    if isinstance(response, PlateResponse):
        tables.append(_modifiers(response))
        if formulas := set(response.sources.values()) - {CELL}:
            modelled.append(f"The slab has the stiffness of the formula {formulas.pop()}. The modifiers are the cell's")
    return Cover(modelled, tables)


def _modifiers(response: PlateResponse) -> Table:
    sections = used_sections(response)
    remarks = []
    if len(sections) > _MOST_SECTIONS:
        remarks.append(
            f"These are the largest {_MOST_SECTIONS} of {len(sections)} sections; the appendix has them all."
        )
    if response.cracking and response.cracking.factors:
        remarks.append(f"For the {last_stage(response)} deflection, each stiffness also takes its zone's factor.")
    return modifier_table(sections[:_MOST_SECTIONS], " ".join(remarks))


def _main_results(response: Response) -> Table:
    plan = response.plan
    peaks = main_peaks(response)
    rows = [*_deflections(response), *_forces(plan, peaks)] if peaks else []
    notes = []
    if isinstance(response, PlateResponse):
        rows += _more_results(response)
        if response.cracking:
            notes.append(f"{UNCERTAINTY} The forces are those of the {last_stage(response)} floor.")
        if corner_peaks(response):
            notes.append("Higher peaks at the corners of openings are listed apart, in the results.")
        if response.solution.spots and peaks:
            notes.append("The points at which the forces have no bound are left out; the appendix names them.")
    title = "Main results"
    if plan.is_loaded:
        title += f" under {loads_name(plan)}, {_force(plan, plan.total_load)} in all"
    return Table(title, ("", "value", "error", f"at x, y [{plan.units}]"), rows, " ".join(notes), remarks=1)


def _deflections(response: Response) -> Iterator[_Row]:
    plan = response.plan
    units = DisplayUnits(plan.units)
    cracked = response.cracking if isinstance(response, PlateResponse) else None
    if cracked is None:
        peak = response.largest_deflection
        error = mesh_error(response.convergence.error)
        yield "elastic deflection", field_text("w", peak.value, units), error, _where(plan, peak.at)
        return
    for solved in cracked.stages:
        name = f"{stage_name(solved.stage.name)} deflection"
        yield name, field_text("w", solved.max_deflection, units), mesh_error(solved.error), _where(plan, solved.at)
    for kind in ("bay", "cantilever"):
        for span in worst_first([span for span in cracked.spans if span.kind == kind and span.ratio])[:1]:
            where = ", ".join(ranges(span.bay.rectangle, units))
            yield f"span / {last_stage(response)} deflection, worst {kind}", f"{span.ratio:.0f}", "", where


def _forces(plan: Plan, peaks: list[Peak]) -> Iterator[_Row]:
    named = {f"moment {peak.name}, {peak.sense}": peak for peak in peaks if peak.name in ("Mx", "My")}
    for name in ("Qx", "Qy"):
        if shears := [peak for peak in peaks if peak.name == name]:
            named[f"largest shear {name}"] = max(shears, key=lambda peak: abs(peak.extreme.value))
    for label, peak in named.items():
        if not peak.sense.startswith("least"):
            value = field_text(peak.name, peak.extreme.value, DisplayUnits(plan.units))
            yield label, value, mesh_error(peak.extreme.error), _where(plan, peak.extreme.at)


def _more_results(response: PlateResponse) -> Iterator[_Row]:
    plan = response.plan
    if plan.is_loaded and response.columns:
        column = max(response.columns, key=lambda own: abs(own.reaction))
        where = _where(plan, (column.x, column.y))
        if "M" in plan.edges:
            where += "; this side's share"
        yield "largest column reaction", _force(plan, column.reaction), mesh_error(column.error), where
    if (shear := response.shear) and shear.largest:
        yield "shear, of that allowed", f"{shear.largest:.0%}", mesh_error(shear.error), _where(plan, shear.at)
    if response.frequencies:
        error = mesh_error(response.solution.frequency_errors[0])
        yield "first frequency, uncracked", f"{figures(response.frequencies[0], 4)} Hz", error, ""


def _force(plan: Plan, force: float) -> str:
    units = DisplayUnits(plan.units)
    return f"{figures(force / units.scale(1), 4)} {units.force}"


def _where(plan: Plan, point: Point) -> str:
    text = ", ".join(place(length, DisplayUnits(plan.units)) for length in point)
    column = column_at(plan, point)
    return f"{text} (column {column})" if column else text
