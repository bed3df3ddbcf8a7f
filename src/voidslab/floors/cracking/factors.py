"""Factors on the uncracked stiffness, zone by zone, with which a linear program gives a cracked floor's deflection."""

from dataclasses import dataclass
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np

from voidslab.floors.cracking.iteration import GaussPoints
from voidslab.floors.cracking.stages import Stage
from voidslab.floors.plan.bays import strip_lines
from voidslab.floors.plan.parts import Rectangle
from voidslab.floors.plate.solution import PlateSolution
from voidslab.floors.plate.system import System
from voidslab.model.arrays import Floats, Ints, signed_peak

_MOST_PASSES = 4
_CLOSE_ENOUGH = 0.005
_SANE_SCALES = (0.1, 10.0)


class Zone(NamedTuple):
    """The factors on D11, D22 and D66, on the plan's axes. That on D12 is the geometric mean of the first two."""

    rectangle: Rectangle
    m11: float
    m22: float
    m12: float


@dataclass(frozen=True)
class StiffnessFactors:
    """`other` is the factor on the shear and the membrane stiffness, all over the floor."""

    zones: tuple[Zone, ...]
    other: float
    max_deflection: float
    """Of the linear floor with these factors."""
    misfit: float
    """Its greatest difference from the cracked floor anywhere, as a share of the largest deflection."""

    def to_dict(self) -> dict[str, Any]:
        zones = [
            {
                "x": list(zone.rectangle[0]),
                "y": list(zone.rectangle[1]),
                "m11": zone.m11,
                "m22": zone.m22,
                "m12": zone.m12,
            }
            for zone in self.zones
        ]
        return vars(self) | {"zones": zones}


def stiffness_factors(stage: Stage, solution: PlateSolution) -> StiffnessFactors | None:
    """Each zone stores the same energy under the floor's moments. One scale on all then meets the largest deflection.

    That scale takes in the shrinkage. There are no factors if it is not sane, as when shrinkage lifts the floor.
    """
    assert stage.cracking
    lines = strip_lines(stage.plan)
    middles = solution.model.elements.middles
    i, j = (np.searchsorted(own, places) - 1 for own, places in zip(lines, middles.T, strict=True))
    used, zone_of = np.unique(i * (len(lines[1]) - 1) + j, return_inverse=True)
    bending = _equal_energy(stage, solution, zone_of)
    other = 1 / (1 + stage.cracking.creep)
    cracked = solution.fields.values["w"]
    for passes_left in reversed(range(_MOST_PASSES)):  # springs keep their stiffness, so one pass may not do
        linear = _linear_deflection(solution, bending[zone_of], other)
        scale = signed_peak(linear) / (signed_peak(cracked) or np.inf)
        if not _SANE_SCALES[0] < scale < _SANE_SCALES[1]:
            return None
        if abs(scale - 1) < _CLOSE_ENOUGH or not passes_left:
            break
        bending *= scale
        other *= scale
    rectangles = list(product(*map(pairwise, lines)))
    zones = tuple(Zone(rectangles[number], *own) for number, own in zip(used, bending.tolist(), strict=True))
    return StiffnessFactors(
        zones, other, signed_peak(linear), abs(signed_peak(linear - cracked) / signed_peak(cracked))
    )


def _equal_energy(stage: Stage, solution: PlateSolution, zone_of: Ints) -> Floats:
    """(zones, 3)."""
    model = solution.model
    points = GaussPoints(model, model.terms)
    kinds = model.kinds[points.elements]
    forces = points.values(solution.fine.forces)
    moments = np.einsum("pij,jp->ip", stage.sections.neutral_shift[kinds], forces[:3]) - forces[model.sections.bending]
    law = stage.law.at(kinds)
    weights = points.areas * (moments**2 + (1e-3 * np.abs(moments).max() or 1.0) ** 2)
    uncracked = np.linalg.inv(model.sections.neutral).diagonal(axis1=1, axis2=2)[kinds].T
    before, after = (
        np.column_stack([np.bincount(zone_of[points.elements], own) for own in weights * flexibility])
        for flexibility in (uncracked, law.own_flexibility(law.shares(moments)))
    )
    return np.asarray(before / after)


def _linear_deflection(solution: PlateSolution, bending: Floats, other: float) -> Floats:
    """On the grid of the fields. `bending` has the factors of each element."""
    model = solution.model
    rows = model.sections.bending
    moduli = other * model.sections.moduli[model.kinds]
    factors = np.sqrt(bending[:, :, None] * bending[:, None, :])
    moduli[:, rows, rows] += (factors - other) * model.sections.neutral[model.kinds]
    displacement = System(solution.plan, model, moduli).state(0, modes=0).displacement
    return model.deflection(displacement, solution.fields.x, solution.fields.y)
