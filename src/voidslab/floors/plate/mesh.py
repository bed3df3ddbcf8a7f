"""Ever finer meshes for a plan, graded to its edges, columns, loads and singular spots."""

from collections.abc import Iterator
from math import inf

import numpy as np

from voidslab.floors.plan.bays import strip_lines
from voidslab.floors.plan.checks import check_layout
from voidslab.floors.plan.edges import EDGES
from voidslab.floors.plan.layout import OPENING, Layout
from voidslab.floors.plan.parts import Rectangle, around, line_across, sides
from voidslab.floors.plan.plan import Plan
from voidslab.floors.plate.elements import Elements
from voidslab.floors.plate.spots import OPENING_CORNERS, WALL_ENDS, Spots, typical_span, unbounded_reach
from voidslab.floors.plate.spreading import spread_extent
from voidslab.floors.plate.subdivision import Demand, subdivide

MOST_UNKNOWNS = 600_000
"""A plate's matrix is far sparser than a solid's, so it may be larger."""
_FIRST_UNKNOWNS = 35_000
"""The tolerance does not bind the forces, so the first mesh is as fine as is cheap, unless it is loose."""
_FIRST = ((5, 16.0), (5, 8.0), (5, 4.0), (6, 4.0), (6, 2.0), (6, 1.0))
_FINER = tuple((6, 0.5**k) for k in range(1, 6))
"""Each mesh's order, and the scale of its elements."""
_CROWDED = (4, 16.0)
"""For a floor that is too large for those."""
_LEAST_GROWTH = 1.4
"""Of the unknowns. A mesh that is hardly finer than the last is not worth solving."""
_SHARPEST = {WALL_ENDS: 1 / 16, OPENING_CORNERS: 1 / 2}
"""These spots spoil the deflection everywhere, so the elements at them are smaller still, by this factor."""
_WORST_CONDITION = 1e11
"""A thin plate's smallest element may be this much stiffer than the whole span, before round-off shows."""


class Meshes:
    """`fields` is how many a plate has at each point."""

    def __init__(self, plan: Plan, layout: Layout, spots: Spots, *, thin: bool, fields: int) -> None:
        self._plan = plan
        self._layout = layout
        self._spots = spots
        self._thin = thin
        self._fields = fields

    def in_turn(self, tol: float) -> Iterator[tuple[int, Elements]]:
        """The order and the elements of each mesh. There is none if the floor is too large."""
        cheap = _FIRST_UNKNOWNS * min(1.0, 0.01 / tol)
        first = 0
        while first + 1 < len(_FIRST) and self.elements(*_FIRST[first + 1], most=cheap):
            first += 1
        levels = (*_FIRST[first:], *_FINER)
        if not first and not self.elements(*_FIRST[0]):
            levels = (_CROWDED,)
        last_size = 0
        for order, scale in levels:
            if not (elements := self.elements(order, scale)):
                return
            if (size := len(elements) * order**2) >= _LEAST_GROWTH * last_size:
                last_size = size
                yield order, elements

    def elements(self, order: int, scale: float, most: float = MOST_UNKNOWNS) -> Elements | None:
        """None if they would have more unknowns than `most`."""
        plan = self._plan
        layout = self._layout
        # One element across a symmetric span gains nothing from an odd order, which would hide its error.
        largest = [min(scale, 2) * max(_longest_gap(plan, axis), typical_span(plan)) / 4 for axis in (0, 1)]
        whole = subdivide(plan.size, [*self._demands(scale)], largest, layout.closest, most / self._fields / order**2)
        return whole and whole.only(layout.kinds[layout.tiles_of(whole.middles)] != OPENING)

    def _demands(self, scale: float) -> Iterator[Demand]:
        """A boundary layer is about a third of the depth wide."""
        plan = self._plan
        layout = self._layout
        span = typical_span(plan)
        layer = scale * min(unbounded_reach(plan) / 4, span / 40 if self._thin else plan.slab.whole_depth / 4)
        loaded = [patch.rectangle if self._thin else spread_extent(plan, patch) for patch in plan.span_forces]
        for rectangle in map(layout.snapped, [*loaded, *(rectangle for rectangle, _ in plan.pressures)]):
            narrowest = min(sides(rectangle))
            yield from self._at_edges(rectangle, scale * min(1.5 * narrowest, span / 4) if narrowest else layer)
        near_columns = min(scale, 1.15 * scale ** (1 / 3))  # even the coarsest mesh needs small elements there
        for column in plan.each_column:
            yield from self._at_edges(layout.snapped(column.footprint), near_columns * min(sides(column.footprint)))
        for support, (axis, end) in zip(plan.edges, EDGES, strict=True):
            if support != "M":
                yield Demand(axis, layout.edge(axis, end), layer * (1 if plan.is_bay else 2))
        for part in layout.parts:
            yield from self._at_edges(layout.on_lines(part), 4 * layer, is_exact=True)
        for added in plan.added_bars:
            yield from self._at_edges(layout.on_lines(added.rectangle), inf, is_exact=True)
        for axis, lines in enumerate(strip_lines(plan) if plan.cracking else ()):
            for place in lines[1:-1]:
                yield Demand(axis, line_across(layout.edge(axis, 0), axis, place), inf)
        for spot, what in self._spots.items():
            if what in _SHARPEST:
                yield from self._at_edges(around(spot, (0, 0)), layer * min(scale, 2) * _SHARPEST[what])

    def _at_edges(self, rectangle: Rectangle, size: float, *, is_exact: bool = False) -> Iterator[Demand]:
        size = max(size, self._layout.closest)
        for axis, side in enumerate(self._plan.size):
            for place in sorted(set(rectangle[axis])):
                if 0 < place < side or not is_exact:
                    yield Demand(axis, line_across(rectangle, axis, place), size, is_exact)


def plate_layout(plan: Plan, *, thin: bool) -> Layout:
    """A thin plate bears no very narrow elements, so it merges edges that are farther apart."""
    longest = max(_longest_gap(plan, axis) for axis in (0, 1))
    least = (longest**4 / typical_span(plan) / _WORST_CONDITION) ** (1 / 3)
    if not thin or least <= plan.layout.closest:
        return plan.layout
    layout = Layout(plan, least)
    check_layout(plan, layout)
    return layout


def _longest_gap(plan: Plan, axis: int) -> float:
    """Between the lines of columns."""
    return float(np.diff(np.unique([0, plan.size[axis], *(c.centre[axis] for c in plan.each_column)])).max())
