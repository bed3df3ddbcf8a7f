"""What [cracking] adds to a floor's results."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from voidslab.errors import CodedWarning
from voidslab.floors.cracking.cracks import Cracks
from voidslab.floors.cracking.factors import StiffnessFactors, stiffness_factors
from voidslab.floors.cracking.stages import Stage
from voidslab.floors.plan.bays import Bay, bays
from voidslab.floors.plate.solution import PlateSolution
from voidslab.model.arrays import signed_peak
from voidslab.numerics.threads import one_blas_thread


@dataclass(frozen=True, eq=False)
class SolvedStage:
    """`error` is that of the mesh, the iteration and the cells, as a share of the largest deflection."""

    stage: Stage
    cracks: Cracks
    max_deflection: float
    at: tuple[float, float]
    error: float

    def to_dict(self) -> dict[str, Any]:
        values = {"max_deflection": self.max_deflection, "at": list(self.at), "error": self.error}
        if cracking := self.stage.cracking:
            state = self.cracks.solution.fine
            values |= {"creep": cracking.creep, "shrinkage": cracking.shrinkage, "beta": cracking.beta_taken}
            values |= {"iterations": state.iterations, "iteration_error": state.iteration_error}
            values["cracked_area"] = self.cracks.cracked_areas
        return values


@dataclass(frozen=True)
class SpanCheck:
    """`deflections` are the largest in the bay at each stage. That of a cantilever is measured from its root."""

    bay: Bay
    deflections: dict[str, float]
    absolute: float
    """The largest at the last stage, from the level of the supports."""

    @property
    def ratio(self) -> float | None:
        """The span over the last deflection."""
        *_, deflection = self.deflections.values()
        return self.bay.span / abs(deflection) if deflection else None

    @property
    def kind(self) -> str:
        return "cantilever" if self.bay.root else "bay"

    def to_dict(self) -> dict[str, Any]:
        x, y = self.bay.rectangle
        place = {"kind": self.kind, "x": list(x), "y": list(y), "span": self.bay.span}
        return place | self.deflections | {"absolute": self.absolute, "span_over_deflection": self.ratio}


@dataclass(frozen=True, eq=False)
class CrackedFloor:
    """The last of its `stages` is the floor's answer, and `factors` are for that one."""

    stages: tuple[SolvedStage, ...]
    spans: tuple[SpanCheck, ...]
    factors: StiffnessFactors | None

    def warnings(self) -> Iterator[CodedWarning]:
        worst = {own.code: own for solved in self.stages[1:] for own in solved.cracks.steel_warnings()}
        yield from worst.values()
        if self.factors is None and self.stages[-1].max_deflection:
            text = "Shrinkage governs this floor, so no factors on a linear floor can give its deflection."
            yield CodedWarning("no-stiffness-factors", text)

    def to_dict(self) -> dict[str, Any]:
        stages: dict[str, Any] = {solved.stage.name: solved.to_dict() for solved in self.stages}
        factors = self.factors.to_dict() if self.factors else None
        return stages | {"spans": [span.to_dict() for span in self.spans], "factors": factors}


@one_blas_thread()
def cracked_floor(stages: Sequence[Stage], last: PlateSolution, tol: float, cell_error: float) -> CrackedFloor:
    """The earlier stages are solved on the mesh of the `last`."""
    solutions = [*(stage.solve(last.model, tol=tol) for stage in stages[:-1]), last]
    solved = []
    for stage, solution in zip(stages, solutions, strict=True):
        peak = solution.fields.largest_deflection
        error = solution.fields.deflection_error + cell_error
        solved.append(SolvedStage(stage, stage.cracks(solution), peak.value, peak.at, error))
    spans = tuple(
        SpanCheck(
            bay,
            deflections={stage.name: _deflection(own, bay) for stage, own in zip(stages, solutions, strict=True)},
            absolute=_deflection(last, replace(bay, root=None)),
        )
        for bay in bays(last.plan)
        if last.model.layout.concrete_in(bay.rectangle).any()
    )
    return CrackedFloor(tuple(solved), spans, stiffness_factors(stages[-1], last))


def _deflection(solution: PlateSolution, bay: Bay) -> float:
    fields = solution.fields
    grids = fields.x, fields.y
    within = [
        np.flatnonzero((low <= grid) & (grid <= high)) for grid, (low, high) in zip(grids, bay.rectangle, strict=True)
    ]
    deflections = fields.values["w"][np.ix_(*within)]
    if bay.root:
        axis, place = bay.root
        line = [grid[own] for grid, own in zip(grids, within, strict=True)]
        line[axis] = np.array([place])
        at_root = solution.model.deflection(solution.fine.displacement, *line, closed=True)
        deflections = deflections - np.nan_to_num(at_root)
    return signed_peak(np.nan_to_num(deflections))
