"""The figures of a floor with [cracking]."""

from collections.abc import Iterator

import numpy as np
from matplotlib import colormaps, rc_context
from matplotlib.collections import PatchCollection
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.ticker import MaxNLocator

from voidslab.floors.cracking.cracks import FACES
from voidslab.floors.cracking.factors import StiffnessFactors
from voidslab.floors.cracking.result import CrackedFloor, SolvedStage
from voidslab.floors.plan.parts import middle
from voidslab.floors.plan.plan import Plan
from voidslab.floors.plate.response import Fields
from voidslab.floors.views.maps import LEFT_OUT, colour_bar, new_map
from voidslab.floors.views.plan_drawing import added_bars, box, outline
from voidslab.floors.views.quantities import stage_name
from voidslab.model.arrays import Floats
from voidslab.model.units import LENGTH
from voidslab.views.figures.canvas import INK, Picture

_SHARES = np.linspace(0, 1, 11)
_COLOURS = ("white", *colormaps["YlOrRd"](np.linspace(0.05, 0.75, 9)))
_HATCHES = ("|||", "---")
"""A moment along x opens cracks that run along y."""


def pictures(plan: Plan, cracked: CrackedFloor) -> Iterator[Picture]:
    for face in range(len(FACES)):
        yield _crack_map(plan, cracked, face)
    if cracked.factors:
        yield _zone_map(plan, cracked.factors)


def _crack_map(plan: Plan, cracked: CrackedFloor, face: int) -> Picture:
    last = cracked.stages[-1]
    fields = last.cracks.solution.fields
    x, y = (grid / LENGTH.units[plan.units] for grid in (fields.x, fields.y))
    # Moments shift as the concrete creeps, but the cracks of the first loading stay.
    uses = np.max([_use_on(fields, solved)[:, face] for solved in cracked.stages[1:]], axis=0)
    shares = np.ma.masked_where(np.isnan(uses[0]), last.cracks.shares[:, face].max(axis=0))
    figure, axes = new_map(plan)
    bands = axes.contourf(x, y, shares.T, _SHARES, colors=_COLOURS)
    bands.set_rasterized(True)
    with rc_context({"hatch.linewidth": 0.4}):
        for use, hatch in zip(uses, _HATCHES, strict=True):
            axes.contourf(x, y, use.T, (1, np.inf), colors="none", hatches=[hatch]).set_rasterized(True)
    axes.set(title=f"Cracks in the {FACES[face]}, and the {stage_name(last.stage.name)} zeta", facecolor=LEFT_OUT)
    outline(axes, plan)
    added_bars(axes, plan)
    colour_bar(axes, bands)
    caption = "Lines show where the cracking moment is passed at any stage, and run as the cracks do."
    if not (uses > 1).any():
        caption = "The cracking moment is passed nowhere on this face."
    caption += " Colours show zeta, from 0 (uncracked) to 1 (fully cracked)."
    if plan.added_bars:
        caption += " Dashes outline the added bars."
    return Picture(caption, figure)


def _use_on(fields: Fields, solved: SolvedStage) -> Floats:
    """The grids of two stages differ only by the lines through their largest deflections."""
    own = solved.cracks.solution.fields
    i = np.searchsorted(own.x, fields.x)
    j = np.searchsorted(own.y, fields.y)
    return solved.cracks.use[..., i[:, None], j]


def _zone_map(plan: Plan, factors: StiffnessFactors) -> Picture:
    figure, axes = new_map(plan)
    lesser = [min(zone.m11, zone.m22) for zone in factors.zones]
    levels = np.asarray(MaxNLocator(10, steps=[1, 2, 2.5, 5, 10]).tick_values(0.99 * min(lesser), 1.01 * max(lesser)))
    colours = ListedColormap(colormaps["Blues"](np.linspace(0.6, 0.05, len(levels) - 1)))
    boxes = PatchCollection([box(plan, zone.rectangle) for zone in factors.zones], edgecolor=INK, linewidth=0.9)
    boxes.set(array=lesser, cmap=colours, norm=BoundaryNorm(levels, colours.N))
    axes.add_collection(boxes)
    axes.set_title("The zones, and the lesser of m11 and m22")
    outline(axes, plan)
    colour_bar(axes, boxes)
    paper = {"facecolor": "white", "edgecolor": "none", "pad": 1}
    for number, zone in enumerate(factors.zones, 1):
        x, y = np.divide(middle(zone.rectangle), LENGTH.units[plan.units])
        axes.text(x, y, str(number), ha="center", va="center", fontsize=7, bbox=paper, zorder=3)
    return Picture("The zones of the stiffness factors, with their numbers in the table.", figure)
