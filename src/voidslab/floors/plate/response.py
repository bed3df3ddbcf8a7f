"""What a loaded plan does, whether it was solved as a plate or as a solid."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from voidslab.errors import CodedWarning
from voidslab.fem.core.convergence import Convergence, MeshResult
from voidslab.floors.plan.plan import Plan
from voidslab.model.arrays import Floats

_STEPS_PER_ELEMENT = 6
_MOST_STEPS = 600
"""Scattered parts put the nodes close together all along an axis, and then fewer steps will do."""
_NEARBY = 6
"""Two orders may agree at a peak by chance, so those within this many steps of the grid count too."""


@dataclass(frozen=True)
class Extreme:
    """`error` is the estimated mesh error, as a share of the largest value of its kind anywhere."""

    value: float
    at: tuple[float, float]
    error: float

    def to_dict(self) -> dict[str, Any]:
        return {"value": self.value, "at": list(self.at), "error": self.error}


@dataclass(frozen=True, eq=False)
class Fields:
    """Values (x, y) on a grid that has both centre lines, in SI; NaN in openings, and where forces have no bound.

    `w` is the deflection, positive down. A plate also has the moments `Mx`, `My` and `Mxy` (sagging positive),
    the shears `Qx` and `Qy`, and where it has a B the membrane forces `Nx`, `Ny` and `Nxy`.
    """

    x: Floats
    y: Floats
    values: Mapping[str, Floats]
    coarse: Mapping[str, Floats]
    """The same from polynomials of one order less."""
    safety: float
    """The error is taken as this many times the difference between the two."""
    iteration_error: float = 0.0

    @property
    def deflection_error(self) -> float:
        """The worst anywhere, as a share of the largest deflection."""
        change = float(np.nanmax(np.abs(self.values["w"] - self.coarse["w"])))
        return self.safety * change / self.scale("w") + self.iteration_error

    @property
    def worst_error(self) -> float:
        """What the tolerance binds."""
        return self.deflection_error

    @cached_property
    def sizes(self) -> dict[str, float]:
        """The largest of each field, whatever its sign."""
        return {name: float(np.nanmax(np.abs(values))) for name, values in self.values.items()}

    def scale(self, name: str) -> float:
        """The largest deflection, moment, shear or membrane force."""
        alike = [size for key, size in self.sizes.items() if key[0] == name[0]]
        if name[0] == "N":  # membrane forces may be mere round-off
            alike.append(0.01 * self.scale("Q"))
        if name[0] == "Q":  # and so may the shears, under a pure twist
            alike.append(0.01 * self.scale("M") / max(self.x[-1], self.y[-1]))
        return float(max(alike)) or 1.0

    def extremes(self, name: str) -> tuple[Extreme, Extreme]:
        """The least and the greatest value. Of equal ones, as by symmetry, that nearest the origin."""
        values = self.values[name]
        coarse = self.coarse[name]
        scale = self.scale(name)
        peaks = []
        for sign in (-1, 1):
            top = np.nanmax(sign * values)
            i, j = np.argwhere(sign * values >= top - 1e-8 * scale)[0]
            change = max(abs(values[i, j] - coarse[i, j]), abs(top - np.nanmax(sign * coarse)))
            nearby = np.s_[max(i - _NEARBY, 0) : i + _NEARBY + 1, max(j - _NEARBY, 0) : j + _NEARBY + 1]
            error = max(self.safety * change, np.nanmax(np.abs(values[nearby] - coarse[nearby])))
            peaks.append(Extreme(float(values[i, j]), (float(self.x[i]), float(self.y[j])), float(error) / scale))
        return peaks[0], peaks[1]

    @property
    def largest_deflection(self) -> Extreme:
        return max(self.extremes("w"), key=lambda peak: abs(peak.value))

    def centre_line(self, axis: str, name: str = "w") -> tuple[Floats, Floats]:
        """Positions along "x" or "y", and the values there."""
        if axis == "x":
            return self.x, self.values[name][:, np.abs(self.y - self.y[-1] / 2).argmin()]
        return self.y, self.values[name][np.abs(self.x - self.x[-1] / 2).argmin()]


@dataclass(frozen=True, eq=False, repr=False)
class Response(MeshResult):
    """The response of a loaded floor, in SI units.

    Attributes:
        plan: The floor that was solved.
        fields: The deflection and the forces on a grid.
        convergence: The meshes that were solved, each with its estimated error.
    """

    plan: Plan
    fields: Fields
    convergence: Convergence

    @property
    @abstractmethod
    def method(self) -> str:
        """The model, such as "shear-flexible plate" or "3D solid"."""

    def _own_warnings(self) -> Iterable[CodedWarning]:
        yield from self.plan.warnings
        if (depths := abs(self.max_deflection) / self.plan.slab.whole_depth) > 0.5:
            text = f"The deflection is {depths:.3g} times the depth, beyond small-deflection theory. Check the units."
            yield CodedWarning("large-deflection", text)

    @property
    def largest_deflection(self) -> Extreme:
        """The deflection that is largest in size, with its position and its estimated error."""
        return self.fields.largest_deflection

    @property
    def max_deflection(self) -> float:
        """The deflection that is largest in size, in metres, positive down."""
        return self.largest_deflection.value

    def _values(self) -> dict[str, Any]:
        fields = self.fields
        return {
            "name": self.plan.name or self.plan.slab.name,
            "method": self.method,
            "size": list(self.plan.size),
            "edges": self.plan.edges,
            "max_deflection": self.max_deflection,
            "max_deflection_at": list(self.largest_deflection.at),
            "error": fields.deflection_error,
            "extremes": {
                name: {end: peak.to_dict() for end, peak in zip(("min", "max"), fields.extremes(name), strict=True)}
                for name in fields.values
            },
            "centre_lines": {
                axis: {"position": fields.centre_line(axis)[0].tolist(), "w": _listed(fields.centre_line(axis)[1])}
                for axis in "xy"
            },
        }


def _listed(values: Floats) -> list[float | None]:
    return [None if np.isnan(value) else value for value in values.tolist()]


def sampling_grid(nodes: Sequence[float] | Floats, extra: Iterable[float] = (), steps: int = 100) -> Floats:
    """Even steps from 0 to the last node, with finer ones where the elements are small."""
    length = nodes[-1]
    each = int(np.clip(_MOST_STEPS // len(nodes), 1, _STEPS_PER_ELEMENT))
    within = np.interp(np.arange(len(nodes) * each) / each, range(len(nodes)), nodes)
    shares = np.concatenate([np.linspace(0, 1, steps + 1), within / length, np.array([*extra]) / length])
    grid: Floats = np.unique(shares.clip(0, 1).round(9)) * length
    return grid


def spread_point_warnings(plan: Plan) -> tuple[CodedWarning, ...]:
    spread = [load for load in plan.span_forces if load.is_point]
    if not spread:
        return ()
    text = (
        "The deflection under a true point load has no bound in this model, so the load is spread over the concrete "
        f"within a square of {plan.show(plan.slab.whole_depth)} centred at "
        f"{', '.join(plan.place(load.centre) for load in spread)}. Values near it depend on that size: "
        "give the real footprint as a patch."
    )
    return (CodedWarning("spread-point-load", text),)
