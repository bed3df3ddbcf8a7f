"""The tables of a floor with [cracking]."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf

from voidslab.floors.cracking.cracks import FACES
from voidslab.floors.cracking.factors import StiffnessFactors
from voidslab.floors.cracking.result import CrackedFloor, SpanCheck
from voidslab.floors.views.quantities import field_text, field_unit, place, ranges, stage_name
from voidslab.views.document import Table
from voidslab.views.formatting import DisplayUnits, figures, mesh_error

UNCERTAINTY = (
    "The method's own uncertainty is far larger than these errors. It rests on fct, the creep and the history of the "
    "load. In McNeice's test, its only check against a real slab, two usual values of fct give deflections up to "
    "2.5 times apart."
)
_MOST_SPANS = 6
_MOST_ZONES = 12


def stage_table(cracked: CrackedFloor, units: DisplayUnits) -> Table:
    size, unit = field_unit("w", units)
    stages = cracked.stages
    rows = [
        (f"largest deflection [{unit}]", *(figures(solved.max_deflection / size, 4) for solved in stages)),
        (f"at x, y [{units.length}]", *(", ".join(place(k, units) for k in solved.at) for solved in stages)),
        ("error", *(mesh_error(solved.error) for solved in stages)),
        ("beta", *(f"{own.beta_taken:g}" if (own := solved.stage.cracking) else "-" for solved in stages)),
    ]
    for face in FACES:
        shares = [f"{solved.cracks.cracked_areas[face]:.1%}" if solved.stage.cracking else "-" for solved in stages]
        rows.append((f"cracked share of the {face}", *shares))
    names = [stage_name(solved.stage.name) for solved in stages]
    note = f"Each error covers the mesh, the iteration and the cells. The tolerance binds only the {names[-1]} one."
    if "long-term" in names:
        note += (
            " Only that one has creep and shrinkage.\nThe cracked share is where the cracking moment is passed at that "
            "stage. It can fall as the moments shift, though real cracks stay. A beta below 1 also softens the slab "
            "under lower moments."
        )
    return Table("Deflection", ("", *names), rows, f"{note}\n{UNCERTAINTY}")


def worst_first(spans: Sequence[SpanCheck]) -> list[SpanCheck]:
    return sorted(spans, key=lambda span: span.ratio or inf)


def span_tables(cracked: CrackedFloor, units: DisplayUnits) -> Iterator[Table]:
    size, unit = field_unit("w", units)
    key = cracked.stages[-1].stage.name
    has_cantilevers = any(span.bay.root for span in cracked.spans)
    rows = []
    for span in worst_first(cracked.spans):
        deflection = figures(span.deflections[key] / size, 4)
        ratio = "-" if span.ratio is None else f"{span.ratio:.0f}"
        where = (*ranges(span.bay.rectangle, units), place(span.bay.span, units))
        absolute = [figures(span.absolute / size, 4)] if has_cantilevers else []
        rows.append((span.kind, *where, deflection, ratio, *absolute))
    columns = ("", *(f"{name} [{units.length}]" for name in ("x", "y", "span")), f"w [{unit}]", "span / w")
    note = "A bay's span is its longer side, but at most twice the greatest distance to a support."
    if has_cantilevers:
        columns += ("absolute w",)
        note += (
            " A cantilever's span is its length, and its w is measured from its root. Up is negative. Between "
            "columns the root sags too, and the absolute w includes that."
        )
    title = f"Span over the {stage_name(key)} deflection"
    table = Table(title, columns, rows, note)
    if len(rows) > _MOST_SPANS:
        yield replace(table, title=f"{title}: the worst {_MOST_SPANS} of {len(rows)}", rows=rows[:_MOST_SPANS])
        table = replace(table, note="", is_detail=True, in_appendix=True)
    yield table


def factor_tables(factors: StiffnessFactors, units: DisplayUnits) -> Iterator[Table]:
    names = ("m11", "m22", "m12")
    rows = [
        (str(number), *ranges(zone.rectangle, units), *(f"{getattr(zone, name):#.3g}" for name in names))
        for number, zone in enumerate(factors.zones, 1)
    ]
    note = (
        "Each factor multiplies the uncracked short-term stiffness, or the modifier, of whatever lies in its zone. m11 "
        "is for bending along x, m22 for bending along y, and m12 for twist. D12 takes the square root of m11 m22. The "
        f"other terms, for shear and membrane forces, take {factors.other:#.3g} everywhere.\n"
        f"With these factors, a linear floor deflects {field_text('w', factors.max_deflection, units)}. Its misfit is "
        f"at most {factors.misfit:.1%} of the largest deflection, anywhere. The factors hold for these loads only."
    )
    title = "Stiffness factors for a linear program"
    table = Table(title, ("zone", f"x [{units.length}]", f"y [{units.length}]", *names), rows, note)
    if len(rows) > _MOST_ZONES:
        ends = [
            (word, *(f"{end(getattr(zone, name) for zone in factors.zones):#.3g}" for name in names))
            for word, end in (("least", min), ("greatest", max))
        ]
        yield Table(f"{title}: the range over {len(rows)} zones", ("", *names), ends, note)
        table = replace(table, note="", is_detail=True, in_appendix=True)
    yield table
