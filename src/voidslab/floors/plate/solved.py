"""What a plan does as a plate."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from voidslab.errors import CodedWarning, InputError
from voidslab.floors.plan.parts import Point, numbers
from voidslab.floors.plate import warnings as warnings
from voidslab.floors.plate.readings import (
    ColumnReaction,
    LineReaction,
    PointValues,
    StripValues,
    line_reactions,
    point_values,
    strip_values,
)
from voidslab.floors.plate.response import Response
from voidslab.floors.plate.shear import ShearCheck, shear_check
from voidslab.floors.plate.solution import ROUGH, PlateSolution
from voidslab.model.arrays import Floats, signed_peak


@dataclass(frozen=True, eq=False, repr=False)
class SolvedPlate(Response):
    """A floor solved as a plate, in SI. Downward deflections, upward reactions and sagging moments are positive."""

    solution: PlateSolution

    @property
    def method(self) -> str:
        return "thin plate" if self.solution.model.sections.thin else "shear-flexible plate"

    @property
    def assumptions(self) -> tuple[str, ...]:
        return tuple(warnings.assumptions(self.solution))

    @cached_property
    def columns(self) -> tuple[ColumnReaction, ...]:
        """The reaction of each column. They are listed group by group, and through every y for each x."""
        rows = zip(self.plan.each_column, self.solution.fine.columns, self.solution.column_errors, strict=True)
        return tuple(
            ColumnReaction(*column.centre, force, float(errors[0]), (moments[0], moments[1]), float(errors[1:].max()))
            for column, forces, errors in rows
            for force, *moments in [forces.tolist()]
        )

    @property
    def supports(self) -> tuple[LineReaction, ...]:
        """The total reaction of each supported edge, and then of each wall."""
        return line_reactions(self.solution)

    @property
    def frequencies(self) -> tuple[float, ...]:
        """The natural frequencies in Hz, from the lowest."""
        return tuple(self.solution.fine.frequencies.tolist())

    @property
    def mass(self) -> float:
        """The mass of the floor itself, in kg."""
        return self.plan.mass

    @cached_property
    def shear(self) -> ShearCheck | None:
        """Where the voided slab's shear is above the plan's `allowed_shear`, if it has one."""
        return shear_check(self.solution)

    def at(self, x: float, y: float) -> PointValues:
        """Read the results at a point.

        Args:
            x: The distance from the corner along x, in metres.
            y: The distance from the corner along y, in metres.

        Returns:
            The deflection `w` in metres, and the eight `forces` in N m/m and N/m, with their estimated errors.
        """
        return point_values(self.solution, (x, y))

    def strip(self, start: Point, end: Point) -> StripValues:
        """Read the results on a cut across a design strip. The cut must run along x or along y.

        Args:
            start: One end (x, y) of the cut, in metres.
            end: The other end.

        Returns:
            The mean `moment` in N m/m, and the mean `shear` and `membrane` force in N/m, with their estimated errors.
        """
        return strip_values(self.solution, start, end)

    def surface(self, x: Sequence[float] | Floats, y: Sequence[float] | Floats, mode: int = 0) -> Floats:
        """Read the deflection, or the shape of a mode, on a grid.

        Args:
            x: The grid's positions along x, in metres.
            y: Its positions along y, in metres.
            mode: The number of a mode, from 1. With 0, you get the deflection under the loads.

        Returns:
            An array (x, y): the deflection in metres, or the mode's shape with a peak of 1. It is NaN inside the
            openings.
        """
        if mode not in range(len(self.frequencies) + 1):
            raise InputError("mode", f"{mode!r} is not among the {len(self.frequencies)} solved", "Ask for more modes")
        model = self.solution.model
        fine = self.solution.fine
        grids = [np.array(numbers(key, places)) for key, places in (("x", x), ("y", y))]
        if not mode:
            return model.deflection(fine.displacement, *grids, closed=True)
        whole = model.deflection(fine.shapes[mode - 1], self.fields.x, self.fields.y)
        peak = signed_peak(whole)
        return model.deflection(fine.shapes[mode - 1], *grids, closed=True) / peak

    def _own_warnings(self) -> Iterable[CodedWarning]:
        return (*super()._own_warnings(), *self._plate_warnings, *self._shear_warnings())

    def _shear_warnings(self) -> Iterable[CodedWarning]:
        if self.shear and self.shear.error > ROUGH:
            text = (
                f"The greatest share of the allowed shear, at {self.plan.place(self.shear.at)}, has a mesh error of "
                f"{self.shear.error:.0%}. Try a tighter tolerance, or read a strip's mean there."
            )
            yield CodedWarning("rough-shear", text)

    @cached_property
    def _plate_warnings(self) -> tuple[CodedWarning, ...]:
        return tuple(warnings.warnings(self.solution))

    def _values(self) -> dict[str, Any]:
        plan = self.plan
        spots = self.solution.spots
        values: dict[str, Any] = {
            "columns": [_plain(column) for column in self.columns],
            "supports": [_plain(support) for support in self.supports],
            "load": plan.total_load,
            "mass": plan.mass,
            "concrete": {"volume": plan.volume, "solid_volume": plan.solid_volume, "saved": plan.saved},
            "unbounded": [{"at": list(place), "cause": cause} for place, cause in spots.items()],
        }
        if self.frequencies:
            values |= {"frequencies": [*self.frequencies], "frequency_errors": self.solution.frequency_errors.tolist()}
        if self.shear:
            values["shear"] = self.shear.to_dict()
        return super()._values() | values


def _plain(reaction: ColumnReaction | LineReaction) -> Mapping[str, Any]:
    return {key: list(value) if isinstance(value, tuple) else value for key, value in asdict(reaction).items()}
