"""The bays, the cantilevers and the design strips of a plan, as its supports mark them out."""

from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from voidslab.floors.plan.parts import Rectangle, around, sides
from voidslab.floors.plan.plan import Plan
from voidslab.model.arrays import Floats, Ints

_IN_LINE = 2.0
"""In depths. Supports that are this near to one line count as on it, and a shorter overhang is no cantilever."""
_SIDES = tuple(product((0, 1), (0, 1)))
"""The (axis, end) of each side of a rectangle."""
_SAMPLES = 21


@dataclass(frozen=True)
class Bay:
    """A cantilever has a `root`: the axis along which it juts out, and the place on that axis where it starts."""

    rectangle: Rectangle
    span: float
    root: tuple[int, float] | None


def bays(plan: Plan) -> list[Bay]:
    """Each grows from a cell between the lines of supports, until supports hold it or stand in its way."""
    grid = _SupportGrid(plan)
    is_covered = np.zeros([len(lines) - 1 for lines in grid.lines], dtype=bool)
    found = []
    for i, j in np.ndindex(is_covered.shape):
        if not is_covered[i, j]:
            box = grid.grown(np.array([(i, i + 1), (j, j + 1)]))
            is_covered[slice(*box[0]), slice(*box[1])] = True
            found.append(grid.bay(box))
    return found


def strip_lines(plan: Plan) -> list[list[float]]:
    """For each axis: the floor's edges, and the borders between its column strips and its middle strips."""
    grid = _SupportGrid(plan)
    borders = []
    for axis, side in enumerate(plan.size):
        supported = grid.lines[axis][np.unique(grid.supports[grid.is_across(axis), axis])]
        widest = np.diff(np.union1d(supported, (0, side))).max()
        lines = _clustered(supported, widest / 3).tolist()
        if lines and plan.edges[axis] == "M" and lines[0] > widest / 6:
            lines.insert(0, -lines[0])
        if lines and plan.edges[axis + 2] == "M" and lines[-1] < side - widest / 6:
            lines.append(2 * side - lines[-1])
        quarters = [(low + share * (high - low), high - low) for low, high in pairwise(lines) for share in (0.25, 0.75)]
        inner = [_on_a_line(plan, axis, place, span / 12) for place, span in quarters if 0 < place < side]
        borders.append(sorted({0.0, *inner, side}))
    return borders


def _on_a_line(plan: Plan, axis: int, place: float, reach: float) -> float:
    """The edge of a zone or of some bars, if one lies within reach."""
    line = float(plan.layout.lines[axis][plan.layout.nearest(axis, place)])
    return line if abs(line - place) <= reach else place


def _clustered(places: Floats, width: float) -> Floats:
    groups: list[list[float]] = []
    for place in np.sort(places).tolist():
        if not groups or place - groups[-1][0] > width:
            groups.append([])
        groups[-1].append(place)
    return np.array([np.median(group) for group in groups])


class _SupportGrid:
    """`supports` (n, axis, end) and every box are numbers of `lines`."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        columns = [around(column.centre, (0, 0)) for column in plan.each_column if not column.carried_by]
        self._places = np.array([*columns, *plan.supported_lines.values()])
        self.lines = []
        for axis, side in enumerate(plan.size):
            width = min(_IN_LINE * plan.slab.whole_depth, side / 4)
            lines = _clustered(self._places[:, axis].ravel(), width)
            edges = [edge for edge in (0.0, side) if np.abs(lines - edge).min() > width]
            self.lines.append(np.union1d(lines, edges))
        numbers = [np.abs(self._places[:, axis, :, None] - self.lines[axis]).argmin(axis=-1) for axis in (0, 1)]
        self.supports: Ints = np.unique(np.stack(numbers, axis=1), axis=0)

    def is_across(self, axis: int) -> Ints:
        """The supports that lie on one line across an axis."""
        return np.flatnonzero(self.supports[:, axis, 0] == self.supports[:, axis, 1])

    def grown(self, box: Ints) -> Ints:
        while larger := [own for side in _SIDES if (own := self._advanced(box, *side)) is not None]:
            box = min(larger, key=lambda own: max(sides(self._rectangle(own))))
        return box

    def bay(self, box: Ints) -> Bay:
        """The span of a bay is its longer side, but at most twice the greatest distance to a support."""
        rectangle = self._rectangle(box)
        lengths = list(sides(rectangle))
        roots = []
        for axis, end in _SIDES:
            holds = self._holds(box, axis, end)
            if self._edge(box, axis, end) == "F" and holds < min(2, self._holds(box, axis, 1 - end)):
                roots.append((axis, rectangle[axis][1 - end]))
            elif self._edge(box, axis, end) == "M" and box[axis, end] not in self.supports[self.is_across(axis), axis]:
                lengths[axis] *= 2
        if roots:
            root = min(roots, key=lambda own: lengths[own[0]])
            return Bay(self._to_edges(box), lengths[root[0]], root)
        return Bay(self._to_edges(box), min(max(lengths), 2 * self._farthest(rectangle)), None)

    def _advanced(self, box: Ints, axis: int, end: int) -> Ints | None:
        if self._edge(box, axis, end) or self._holds(box, axis, end) >= 2:
            return None
        larger = box.copy()
        larger[axis, end] += 1 if end else -1
        is_inside = (self.supports[..., 0] < larger[:, 1]) & (larger[:, 0] < self.supports[..., 1])
        return None if is_inside.all(axis=1).any() else larger

    def _holds(self, box: Ints, axis: int, end: int) -> int:
        """At how many nodes of the grid a side is supported, with their mirror images."""
        line = box[axis, end]
        on_line = self.supports[(self.supports[:, axis, 0] <= line) & (line <= self.supports[:, axis, 1]), 1 - axis]
        nodes = np.arange(box[1 - axis, 0], box[1 - axis, 1] + 1)[:, None]
        count = int(((on_line[:, 0] <= nodes) & (nodes <= on_line[:, 1])).any(axis=1).sum())
        return count * (1 + any(self._edge(box, 1 - axis, other) == "M" for other in (0, 1)))

    def _edge(self, box: Ints, axis: int, end: int) -> str:
        """The letter of the floor's edge, if this side of the box is the outermost."""
        is_outermost = box[axis, end] == end * (len(self.lines[axis]) - 1)
        return self._plan.edges[axis + 2 * end] if is_outermost else ""

    def _rectangle(self, box: Ints) -> Rectangle:
        x, y = (self.lines[axis][box[axis]].tolist() for axis in (0, 1))
        return (x[0], x[1]), (y[0], y[1])

    def _to_edges(self, box: Ints) -> Rectangle:
        """With any short overhang."""
        x, y = (
            [end * side if self._edge(box, axis, end) else self._rectangle(box)[axis][end] for end in (0, 1)]
            for axis, side in enumerate(self._plan.size)
        )
        return (x[0], x[1]), (y[0], y[1])

    def _farthest(self, rectangle: Rectangle) -> float:
        x, y = (np.linspace(*ends, _SAMPLES)[:, None] for ends in rectangle)
        along_x = x - x.clip(*self._places[:, 0].T)
        along_y = y - y.clip(*self._places[:, 1].T)
        return float(np.hypot(along_x[:, None], along_y).min(axis=-1).max())
