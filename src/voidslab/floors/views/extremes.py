"""A floor's extremes. Those of the spans and the columns lead, and those at the corners of openings stand apart."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from voidslab.floors.plan.parts import Point, Rectangle, around, gaps
from voidslab.floors.plan.plan import Plan
from voidslab.floors.plate.response import Extreme, Fields, Response
from voidslab.floors.plate.solved import SolvedPlate
from voidslab.floors.plate.spots import OPENING_CORNERS, typical_span
from voidslab.floors.views.quantities import NEGLIGIBLE, field_unit, last_stage, place
from voidslab.model.arrays import Bools
from voidslab.views.document import Table
from voidslab.views.formatting import DisplayUnits, figures, mesh_error, sense_of

_KINDS = {"w": "deflection ", "M": "moment ", "Q": "shear ", "N": ""}
_ORDER = ("w", "Mx", "My", "Qx", "Qy", "Mxy", "Nx", "Ny", "Nxy")
_SLIGHT = 0.01
_CORNER_DEPTHS = 2.0
_CORNER_SPANS = 0.1


class Peak(NamedTuple):
    name: str
    end: str
    """Whether it is the field's "min" or its "max"."""
    extreme: Extreme

    @property
    def sense(self) -> str:
        word = sense_of(self.name, self.extreme.value)
        if not word:
            return self.end
        return f"least {word}" if (self.extreme.value > 0) == (self.end == "min") else word


def leading_peaks(response: Response) -> list[Peak]:
    """Without the forces at the corners of openings."""
    fields = response.fields
    at_corners = _at_corners(response)
    forces = {name: np.where(at_corners, np.nan, values) for name, values in fields.values.items() if name != "w"}
    if not at_corners.any() or any(np.isnan(values).all() for values in forces.values()):
        return _peaks(fields, fields)
    coarse = {name: np.where(at_corners, np.nan, fields.coarse[name]) for name in forces}
    return _peaks(replace(fields, values={**fields.values, **forces}, coarse={**fields.coarse, **coarse}), fields)


def main_peaks(response: Response) -> list[Peak]:
    """Those of the leading ones that are worth a map, or a line in a summary."""
    scale = response.fields.scale
    return [peak for peak in leading_peaks(response) if abs(peak.extreme.value) > _SLIGHT * scale(peak.name)]


def corner_peaks(response: Response) -> list[Peak]:
    """Those that pass the leading ones."""
    fields = response.fields
    leading = {(peak.name, peak.end): peak.extreme.value for peak in leading_peaks(response)}
    return [
        peak
        for peak in _peaks(fields, fields)
        if abs(peak.extreme.value - leading.get((peak.name, peak.end), 0.0)) > NEGLIGIBLE * fields.scale(peak.name)
    ]


def column_at(plan: Plan, point: Point) -> str:
    """The number of the column at a point, if there is one."""
    areas = enumerate(_column_areas(plan), 1)
    return next((str(number) for number, area in areas if max(gaps(area, around(point, (0, 0)))) <= 0), "")


def extremes_tables(response: Response) -> Iterator[Table]:
    plan = response.plan
    leading = leading_peaks(response)
    if not leading:
        yield Table("Extremes", (), [], "The loads lie wholly on supports or cancel, so the slab does not deflect.")
        return
    at_corners = corner_peaks(response)
    note = "Errors are shares of the largest of each kind; extremes near zero are left out."
    if any(peak.name[0] == "N" for peak in leading):
        note += " The membrane force Nx, Ny or Nxy acts at the slab's mid-depth."
    if plan.cracking:
        note += f" The forces, the reactions and the maps are all those of the {last_stage(response)} floor."
    title = "Extremes in the spans and at the supports" if at_corners else "Extremes"
    yield _table(plan, title, leading, note)
    if at_corners:
        note = (
            f"These lie within {plan.show(_corner_reach(plan))} of a corner, and the table above leaves them out. They "
            "grow without bound toward the corner, so design with the mean over a strip there."
        )
        yield _table(plan, "Peaks at the corners of openings", at_corners, note)


def _table(plan: Plan, title: str, peaks: list[Peak], note: str) -> Table:
    units = DisplayUnits(plan.units)
    columns = [column_at(plan, peak.extreme.at) for peak in peaks]
    has_columns = any(columns)
    rows = []
    for peak, column in zip(peaks, columns, strict=True):
        size, unit = field_unit(peak.name, units)
        where = [place(length, units) for length in peak.extreme.at]
        if has_columns:
            where.append(column)
        value = figures(peak.extreme.value / size, 4)
        rows.append((_KINDS[peak.name[0]] + peak.name, peak.sense, unit, value, *where, mesh_error(peak.extreme.error)))
    where = [f"x [{units.length}]", f"y [{units.length}]"]
    if has_columns:
        where.append("column")
    return Table(title, ("", "", "unit", "value", *where, "mesh error"), rows, note, labels=3)


def _peaks(part: Fields, whole: Fields) -> list[Peak]:
    """Each error is a share of the largest value on the `whole` floor."""
    peaks = []
    for name in sorted(part.values, key=_ORDER.index):
        for end, extreme in zip(("min", "max"), part.extremes(name), strict=True):
            error = whole.deflection_error if name == "w" else extreme.error * part.scale(name) / whole.scale(name)
            if abs(extreme.value) > NEGLIGIBLE * whole.scale(name):
                peaks.append(Peak(name, end, replace(extreme, error=error)))
    return peaks


def _corner_reach(plan: Plan) -> float:
    return min(_CORNER_DEPTHS * plan.slab.whole_depth, _CORNER_SPANS * typical_span(plan))


def _column_areas(plan: Plan) -> Iterator[Rectangle]:
    """Each footprint, with half a depth around it."""
    margin = plan.slab.whole_depth / 2
    for column in plan.each_column:
        x, y = ((low - margin, high + margin) for low, high in column.footprint)
        yield x, y


def _at_corners(response: Response) -> Bools:
    """On the grid of the fields. A column keeps its own forces, even beside an opening."""
    fields = response.fields
    spots = response.solution.spots if isinstance(response, SolvedPlate) else {}
    side = 2 * _corner_reach(response.plan)
    at_corners = np.zeros((len(fields.x), len(fields.y)), dtype=bool)

    def within(rectangle: Rectangle) -> tuple[slice, slice]:
        return slice(*np.searchsorted(fields.x, rectangle[0])), slice(*np.searchsorted(fields.y, rectangle[1]))

    for spot, cause in spots.items():
        at_corners[within(around(spot, (side, side)))] |= cause == OPENING_CORNERS
    for area in _column_areas(response.plan):
        at_corners[within(area)] = False
    return at_corners
