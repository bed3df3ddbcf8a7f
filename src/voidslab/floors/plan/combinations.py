"""Whether a plan's combinations and the cases of its loads fit together."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from voidslab.errors import CodedWarning, InputError, located, suggest
from voidslab.floors.plan.parts import DEAD
from voidslab.model.checks import within

if TYPE_CHECKING:
    from voidslab.floors.plan.plan import Plan

_EXAMPLE = "ultimate = { dead = 1.35, live = 1.5 }"
_GREATEST_FACTOR = 10.0


def cases_of(plan: Plan) -> list[str]:
    """The dead load's, and then each other one that a load names."""
    return list(dict.fromkeys((DEAD, *(load.case for load in plan.loads))))


def check_combinations(plan: Plan) -> None:
    if not isinstance(plan.combinations, Mapping):
        raise InputError("combinations", "is not a table", f"Write [combinations] once, and under it {_EXAMPLE}")
    for name, factors in plan.combinations.items():
        with located(table=f"combinations.{name}"):
            _check_factors(plan, factors)
    named = {DEAD: None} | {case: None for factors in plan.combinations.values() for case in factors}
    for number, load in enumerate(plan.loads if plan.combinations else (), 1):
        if load.case not in named:
            remedy = f"Give it a factor under [combinations], or correct its name. {suggest(load.case, named)}"
            raise InputError(f"loads[{number}].case", f"no combination has the case {load.case!r}", remedy)
    if plan.combination is not None and plan.combination not in list(plan.combinations):
        remedy = f"Add [combinations] to the plan, with a line such as {_EXAMPLE}"
        if plan.combinations:
            remedy = suggest(str(plan.combination), map(str, plan.combinations))
        raise InputError("combination", f"{plan.combination!r} is not among the plan's combinations", remedy)


def _check_factors(plan: Plan, factors: object) -> None:
    if not isinstance(factors, Mapping) or not factors:
        raise InputError("", "gives no case a factor", f"Write it as in {_EXAMPLE}")
    cases = cases_of(plan)
    for case, factor in factors.items():
        if case not in cases:
            remedy = f'Give a load under [[loads]] case = "{case}", or correct the name. {suggest(str(case), cases)}'
            raise InputError(str(case), "is the case of no load", remedy)
        within(case, factor, -_GREATEST_FACTOR, _GREATEST_FACTOR)


def combination_warnings(plan: Plan) -> Iterator[CodedWarning]:
    if plan.combination is None:
        return
    has_dead_load = plan.self_weight or plan.pressure or plan.patches
    dead = [DEAD] if has_dead_load else []
    cases = dict.fromkeys([*dead, *(load.case for load in plan.loads)])
    if lacking := [case for case in cases if case not in plan.combinations[plan.combination]]:
        text = (
            f"The combination {plan.combination} has no factor for {' or '.join(lacking)}, so those loads are left "
            "out. If that is meant, give them a factor of 0."
        )
        yield CodedWarning("case-left-out", text)
