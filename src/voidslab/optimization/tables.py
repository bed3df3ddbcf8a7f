"""The tables of `optimize`."""

from collections.abc import Iterator
from dataclasses import replace

from voidslab.batch.measures import solid_value
from voidslab.batch.ranges import Range
from voidslab.optimization.candidate import Candidate, Verdict
from voidslab.optimization.goal import LENGTHS, Goal, reading
from voidslab.optimization.result import Optimum
from voidslab.views.document import Document, Table
from voidslab.views.formatting import DisplayUnits, mesh_error
from voidslab.views.tables.analysis import stiffness_table
from voidslab.views.tables.slab import describe


def document(optimum: Optimum) -> Document:
    first, *others = optimum.ranking
    title = f"{_aim(optimum.goal)}: {first.name}"
    if not optimum.feasible:
        title = f"No slab meets the requirements. The nearest is from {first.name}"
    tables = [_ranking_table(optimum)] if others else []
    tables += _candidate_tables(first)
    for other in others:
        tables += [replace(t, title=f"{other.name}: {t.title}", is_detail=True) for t in _candidate_tables(other)]
    return Document.of(optimum, title, describe(first.plate.slab), tables)


def headline(optimum: Optimum) -> str:
    first = optimum.ranking[0]
    lead = "of" if optimum.feasible else "not found; nearest is"
    return f"{lead} {first.name}: {_chosen(first)}; weight {_shown('weight', first)}"


def _aim(goal: Goal) -> str:
    if goal.objective == "weight" and not goal.maximizes:
        return "The lightest slab"
    return f"The slab with the {'greatest' if goal.maximizes else 'least'} {goal.objective}"


def _candidate_tables(candidate: Candidate) -> Iterator[Table]:
    if candidate.sweep.ranges:
        yield _values_table(candidate)
    if candidate.verdicts:
        yield _requirements_table(candidate)
    yield stiffness_table(candidate.plate, DisplayUnits(candidate.plate.slab.units))


def _shown(name: str, candidate: Candidate, units: DisplayUnits | None = None) -> str:
    """The slab's value of a requirement's or an objective's quantity, with its unit."""
    units = units or DisplayUnits(candidate.plate.slab.units)
    value = reading(name, candidate.plate).value
    if name in LENGTHS:
        return units.quantity(value, length=1)
    return units.pressure(value) if name == "weight" else units.stiffness(name, value)


def _with_unit(varied: Range, value: float, candidate: Candidate) -> str:
    unit = varied.shown_unit(candidate.plate.slab.units)
    return f"{value / unit.size:.6g} {unit.name}".strip()


def _chosen(candidate: Candidate) -> str:
    ranges = candidate.sweep.ranges
    values = [f"{varied.label} {_with_unit(varied, candidate.values[varied.label], candidate)}" for varied in ranges]
    return ", ".join(values) or "as given"


def _values_table(candidate: Candidate) -> Table:
    rows = []
    for varied in candidate.sweep.ranges:
        ends = dict.fromkeys(_with_unit(varied, end(varied.values), candidate) for end in (min, max))
        span = " to ".join(ends) + ("" if varied.is_interval or len(ends) == 1 else f", {len(varied.values)} values")
        side = candidate.bounds.get(varied.label)
        value = _with_unit(varied, candidate.values[varied.label], candidate)
        rows.append((varied.label, value, span, f"on its {side} bound" if side else ""))
    search = candidate.search
    notes = [
        _decision(candidate),
        *candidate.sweep.notes,
        f"The search solved {len(search.trials):,} slabs to a tolerance of {100 * search.tolerance:g}%, and confirmed "
        f"this one at {100 * candidate.plate.convergence.tolerance:g}%.",
    ]
    title = "Chosen values" if candidate.feasible else "Values of the nearest slab"
    return Table(title, ("varied", "value", "range", ""), rows, " ".join(filter(None, notes)), remarks=2)


def _deciders(candidate: Candidate) -> list[str]:
    deciders = [verdict.requirement.text for verdict in candidate.verdicts if verdict.decides]
    deciders += [f"the {side} bound of {label}" for label, side in candidate.bounds.items()]
    return [*deciders, "the edge of the possible slabs"] if candidate.obstacle else deciders


def _decision(candidate: Candidate) -> str:
    names = _deciders(candidate)
    deciders = f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)
    if not candidate.feasible:
        return f"It is held back by {deciders}." if deciders else ""
    return f"The choice is decided by {deciders}." if deciders else "No requirement and no bound decides the choice."


def _requirements_table(candidate: Candidate) -> Table:
    note = "A requirement is met only if it still holds with the mesh error taken off."
    columns = ("requirement", "value", "ratio to solid", "mesh error", "")
    rows = [_requirement_row(verdict, candidate) for verdict in candidate.verdicts]
    return Table("Requirements", columns, rows, note, remarks=1)


def _requirement_row(verdict: Verdict, candidate: Candidate) -> tuple[str, ...]:
    name = verdict.requirement.name
    value, error = reading(name, candidate.plate)
    solid = 0.0 if name in LENGTHS else solid_value(name, candidate.plate.slab)
    remark = "met" if verdict.is_met else "FAILS"
    return (
        verdict.requirement.text,
        _shown(name, candidate),
        f"{value / solid:.4f}" if solid else "-",
        mesh_error(error / abs(value)) if error and value else "-",
        "met, decides" if verdict.decides else remark,
    )


def _ranking_table(optimum: Optimum) -> Table:
    units = DisplayUnits(optimum.ranking[0].plate.slab.units)
    names = list(dict.fromkeys([optimum.goal.objective, "weight", *optimum.goal.plotted_terms]))
    rows = []
    notes = []
    for rank, candidate in enumerate(optimum.ranking, 1):
        failed = [verdict.requirement.text for verdict in candidate.verdicts if not verdict.is_met]
        shown = [_shown(name, candidate, units) for name in names]
        rows.append(("fails" if failed else str(rank), candidate.name, *shown))
        outcome = f"It fails {' and '.join(failed)}." if failed else _decision(candidate)
        skipped = f" It has no {' or '.join(candidate.skipped)} to vary." if candidate.skipped else ""
        notes.append(f"{candidate.name}: {_chosen(candidate)}. {outcome}{skipped}")
    return Table("Ranking", ("rank", "slab", *names), rows, "\n".join(notes), labels=2)
