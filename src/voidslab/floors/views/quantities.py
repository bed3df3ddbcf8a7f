"""The units, places and names in which a floor's results are shown."""

import numpy as np

from voidslab.floors.plan.parts import Rectangle
from voidslab.floors.plan.plan import Plan
from voidslab.floors.plate.response import Response
from voidslab.views.formatting import DisplayUnits, figures

NEGLIGIBLE = 1e-3
"""Of the largest value of its kind."""


def field_unit(name: str, units: DisplayUnits) -> tuple[float, str]:
    """The size in SI and the name of a field's unit. Forces are per metre or per foot, as on a design sheet."""
    width = units.large
    if name == "w":
        small = units.small
        return small.scale(length=1), small.length
    if name[0] == "M":
        return width.scale(1), f"{width.label(1, 1)}/{width.length}"
    return width.scale(1, -1), width.label(1, -1)


def field_text(name: str, value: float, units: DisplayUnits) -> str:
    size, unit = field_unit(name, units)
    return f"{figures(value / size, 4)} {unit}"


def place(length: float, units: DisplayUnits) -> str:
    """To a millimetre or so."""
    size = units.scale(length=1)
    return figures(round(length / size, max(round(np.log10(size)) + 3, 0)), 6)


def ranges(rectangle: Rectangle, units: DisplayUnits) -> list[str]:
    return [" to ".join(place(end, units) for end in ends) for ends in rectangle]


def stage_name(key: str) -> str:
    return key.replace("_", "-")


def last_stage(response: Response) -> str:
    """The state of the floor that its fields and reactions are for."""
    cracking = getattr(response, "cracking", None)
    return stage_name(cracking.stages[-1].stage.name) if cracking else "elastic"


def loads_name(plan: Plan) -> str:
    return "the loads" if plan.combination is None else f"the combination {plan.combination}"
