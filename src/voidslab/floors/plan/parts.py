"""What a plan may have. Places are in metres from the slab's corner, and loads are positive downward."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from voidslab.errors import InputError
from voidslab.model.arguments import make_fields_plain
from voidslab.model.bars import Bars
from voidslab.model.checks import finite, non_negative, positive, sizes
from voidslab.model.keys import Force, ForcePerLength, Length, Lengths, Pressure, Sizes, Text
from voidslab.model.parts import listed, parts_from

Point = tuple[float, float]
Span = tuple[float, float]
Rectangle = tuple[Span, Span]
"""Its ends along x, and those along y. A line or a point has ends that are equal."""
Numbers = float | Sequence[float]

DEAD = "dead"
"""The case of every load that names no other."""


def around(centre: Sequence[float], size: Sequence[float]) -> Rectangle:
    return (centre[0] - size[0] / 2, centre[0] + size[0] / 2), (centre[1] - size[1] / 2, centre[1] + size[1] / 2)


def line_across(rectangle: Rectangle, axis: int, place: float) -> Rectangle:
    """The line at a place on one axis, which is as long as the rectangle is along the other."""
    x, y = rectangle
    return (x, (place, place)) if axis else ((place, place), y)


def sides(rectangle: Rectangle) -> tuple[float, float]:
    return rectangle[0][1] - rectangle[0][0], rectangle[1][1] - rectangle[1][0]


def middle(rectangle: Rectangle) -> Point:
    return sum(rectangle[0]) / 2, sum(rectangle[1]) / 2


def gaps(first: Rectangle, second: Rectangle) -> list[float]:
    """Between two rectangles, along x and along y. A gap is negative where they overlap."""
    return [max(a[0], b[0]) - min(a[1], b[1]) for a, b in zip(first, second, strict=True)]


def nearest_point(rectangle: Rectangle, point: Point) -> Point:
    x, y = (min(max(place, low), high) for place, (low, high) in zip(point, rectangle, strict=True))
    return x, y


def numbers(key: str, value: object) -> tuple[float, ...]:
    """One number, or a list of them."""
    return tuple(finite(key, item) for item in listed(value))


def both_ways(key: str, value: object) -> tuple[float, float]:
    """A value for x and one for y, or one for both."""
    given = numbers(key, value)
    if len(given) not in (1, 2):
        raise InputError(key, f"has {len(given)} values", "Give one for x and one for y, or one for both")
    return given[0], given[-1]


@dataclass(frozen=True)
class Patch:
    """A total `force` in N, spread evenly over a rectangle or a line; a point load if it has no `size`."""

    force: float
    centre: Point
    size: tuple[float, float] = (0.0, 0.0)

    @property
    def is_point(self) -> bool:
        return not any(self.size)

    @property
    def is_line(self) -> bool:
        return any(self.size) and not all(self.size)

    @property
    def rectangle(self) -> Rectangle:
        return around(self.centre, self.size)

    def extent(self, axis: int) -> Span:
        return self.rectangle[axis]


@dataclass(frozen=True, kw_only=True)
class Placed:
    """`x` and `y` are each a range (from, to), or a single value."""

    x: Lengths
    y: Lengths

    def __post_init__(self) -> None:
        for key in "xy":
            ends = numbers(key, getattr(self, key))
            if not ends:
                raise InputError(key, "is missing", "Give a place, or a range as [from, to]")
            if len(ends) > 2:
                raise InputError(key, f"has {len(ends)} values", "Give [from, to]")
            object.__setattr__(self, key, (min(ends), max(ends)))

    @property
    def rectangle(self) -> Rectangle:
        return both_ways("x", self.x), both_ways("y", self.y)

    @property
    def ranges(self) -> int:
        """0 for a point, 1 for a line and 2 for a rectangle."""
        return sum(side > 0 for side in sides(self.rectangle))


@dataclass(frozen=True, kw_only=True)
class Opening(Placed):
    """A hole through the floor, over the ranges `x` and `y`, each (from, to) in metres."""


@dataclass(frozen=True, kw_only=True)
class Solid(Placed):
    """A zone with no voids, over the ranges `x` and `y`, each (from, to) in metres.

    `depth` is in metres and, like the slab's, without any topping. The zone shares the slab's top face.
    """

    depth: Length | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.depth is not None:
            positive("depth", self.depth)


@dataclass(frozen=True, kw_only=True)
class Wall(Placed):
    """A support along a line. One of `x` and `y` is its place and the other its range (from, to), in metres.

    The slab may turn on it, unless it is `clamped`, or has `springs` in N m per radian and per metre of its length.
    """

    clamped: bool = False
    springs: float = 0.0

    def __post_init__(self) -> None:
        make_fields_plain(self)
        super().__post_init__()
        if non_negative("springs", self.springs) and self.clamped:
            raise InputError("springs", "does not go with clamped, which lets nothing turn", "Remove one of them")
        if self.ranges != 1:
            remedy = "Give its centre line: one value for x and [from, to] for y, or the reverse"
            raise InputError("", "is not a line along x or along y", remedy)


@dataclass(frozen=True, kw_only=True)
class Load(Placed):
    """A load on part of the floor. `x` and `y` are each a place or a range (from, to), in metres.

    Give one of: a total `force` in N on a point, a line or a rectangle; a `line_load` in N/m on a line; or a
    `pressure` in Pa on the concrete within a rectangle. A pressure with no `x` and no `y` covers the whole floor.
    `case` is the name by which a combination gives it a factor.
    """

    x: Lengths = ()
    y: Lengths = ()
    force: Force | None = None
    line_load: ForcePerLength | None = None
    pressure: Pressure | None = None
    case: Text = DEAD

    def __post_init__(self) -> None:
        if not isinstance(self.case, str) or not self.case.strip():
            raise InputError("case", f"{self.case!r} is not a name", 'Give one in quotes, such as "live"')
        if not self.is_everywhere:
            super().__post_init__()
        given = [key for key in ("force", "line_load", "pressure") if getattr(self, key) is not None]
        if len(given) != 1:
            problem = f"has both {given[0]} and {given[1]}" if given else "has no load"
            raise InputError("", problem, "Give one of force, line_load and pressure")
        finite(given[0], getattr(self, given[0]))
        if self.line_load is not None and self.ranges != 1:
            raise InputError("line_load", "needs a line", "Give one value for x and [from, to] for y, or the reverse")
        if self.pressure is not None and not self.is_everywhere and self.ranges != 2:
            raise InputError("pressure", "needs a rectangle", "Give [from, to] for both x and y")

    @property
    def is_everywhere(self) -> bool:
        return self.pressure is not None and not (listed(self.x) or listed(self.y))

    @property
    def patch(self) -> Patch:
        """Of a `force` or a `line_load`."""
        x, y = self.rectangle
        size = sides(self.rectangle)
        return Patch(self.force or (self.line_load or 0.0) * max(size), (sum(x) / 2, sum(y) / 2), size)


@dataclass(frozen=True, kw_only=True)
class PlacedBars(Placed, Bars):
    """More bars over the ranges `x` and `y`. They run along an axis of the plan, with `z` above the slab's soffit."""

    def __post_init__(self) -> None:
        Bars.__post_init__(self)
        Placed.__post_init__(self)


@dataclass(frozen=True, kw_only=True)
class ColumnBars(Bars):
    """The same over a rectangle of this `size` around a column."""

    size: Sizes

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "size", sizes("size", self.size, "xy"))


@dataclass(frozen=True, kw_only=True)
class Columns:
    """A column at every `x` and `y`, each a value or a list, with a footprint of `size` (along x, along y).

    `solid` is the size of a zone with no voids around each, and `solid_depth` makes that zone a drop. All are in
    metres. `springs`, in N m per radian, resist the slab's slope along x and along y; without them a column is pinned.
    `bars` lie over each of them.
    """

    x: Lengths
    y: Lengths
    size: Sizes
    solid: Sizes | None = None
    solid_depth: Length | None = None
    springs: Numbers = 0.0
    bars: Sequence[ColumnBars] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "bars", parts_from("bars", self.bars, ColumnBars))
        for key in "xy":
            object.__setattr__(self, key, numbers(key, getattr(self, key)))
            if not getattr(self, key):
                raise InputError(key, "is empty", "Give the place of a column's centre, or a list of them")
        object.__setattr__(self, "size", sizes("size", self.size, "xy"))
        springs = tuple(non_negative("springs", spring) for spring in both_ways("springs", self.springs))
        object.__setattr__(self, "springs", springs)
        if isinstance(self.solid, bool):
            remedy = "Give [x, y], the size of the solid zone around each column, or leave it out for no zone"
            raise InputError("solid", "is not a size", remedy)
        if self.solid is not None:
            object.__setattr__(self, "solid", sizes("solid", self.solid, "xy"))
        if self.solid_depth is not None:
            positive("solid_depth", self.solid_depth)
            if self.solid is None:
                raise InputError("solid_depth", "has no zone to apply to", "Add solid, the drop's size in plan")

    @property
    def count(self) -> int:
        return math.prod(len(numbers(key, getattr(self, key))) for key in "xy")

    @property
    def centres(self) -> list[Point]:
        """Through y for each x."""
        return [(x, y) for x in numbers("x", self.x) for y in numbers("y", self.y)]


@dataclass(frozen=True)
class Column:
    """One column of the group `key`. Its `footprint` is clipped to the slab's outline."""

    key: str
    centre: Point
    footprint: Rectangle
    springs: tuple[float, float]
    """Those of the part that the plan models: a mirror line takes its share."""
    carried_by: tuple[str, ...]
    """The walls and held edges that it meets. It is then a part of them, and holds nothing down by itself."""
