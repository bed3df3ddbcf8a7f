"""The figures of `plate --solid`, which a plate has too."""

from collections.abc import Iterator

from voidslab.floors.plate.response import Response
from voidslab.floors.views.extremes import Peak, main_peaks
from voidslab.floors.views.maps import draw_map, new_map
from voidslab.floors.views.plan_drawing import plan_sketch
from voidslab.floors.views.quantities import field_unit, last_stage
from voidslab.model.units import LENGTH
from voidslab.views.figures.canvas import BLUE, INK, ORANGE, Picture, deflection_axes, new_figure
from voidslab.views.figures.sketches import slab_sketch
from voidslab.views.formatting import DisplayUnits, figures


def pictures(response: Response) -> Iterator[Picture]:
    plan = response.plan
    yield slab_sketch(plan.slab)
    yield plan_sketch(plan)
    if not plan.is_loaded:
        return
    caption = f"The {last_stage(response)} deflection, positive down."
    yield from field_map(response, "w", main_peaks(response), caption)
    if plan.is_bay:
        figure = new_figure(2.4, 6.0)
        lines = figure.subplots()
        size, unit = field_unit("w", DisplayUnits(plan.units))
        for axis, colour in (("x", BLUE), ("y", ORANGE)):
            along, deflection = response.fields.centre_line(axis)
            lines.plot(along / LENGTH.units[plan.units], deflection / size, color=colour, label=f"along {axis}")
        deflection_axes(lines, plan.units, unit)
        yield Picture("The deflection along the two centre lines.", figure)


def field_map(response: Response, name: str, peaks: list[Peak], caption: str) -> Iterator[Picture]:
    """On its own scale. A field that has none of the `peaks` is next to nothing, and has no map."""
    plan = response.plan
    fields = response.fields
    size, unit = field_unit(name, DisplayUnits(plan.units))
    own = [peak for peak in peaks if peak.name == name]
    if not own:
        return
    title = f"{name} [{unit}]: " + ", ".join(f"{peak.sense} {figures(peak.extreme.value / size, 3)}" for peak in own)
    figure, axes = new_map(plan)
    is_cut_short = draw_map(axes, plan, fields.x, fields.y, fields.values[name] / size, title)
    for peak in own:
        x, y = (length / LENGTH.units[plan.units] for length in peak.extreme.at)
        axes.plot(x, y, "X", color="white", markeredgecolor=INK, markersize=7, clip_on=False, zorder=3)
    caption += " Crosses mark the extremes."
    if is_cut_short:
        caption += " The arrow's colour covers narrow peaks."
    yield Picture(caption, figure)
