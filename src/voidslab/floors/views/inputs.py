"""A plan in words: every input that its results rest on."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from voidslab.floors.plan.combinations import cases_of
from voidslab.floors.plan.edges import EDGE_NAMES, SUPPORTS
from voidslab.floors.plan.parts import DEAD, Columns, Load, Numbers, Rectangle, Wall, both_ways, numbers
from voidslab.floors.plan.plan import Plan
from voidslab.model.units import AREA_MASS, GRAVITY
from voidslab.views.formatting import DisplayUnits, figures
from voidslab.views.tables.slab import describe, describe_bars, describe_tensile_strengths

_MOST_LOADS_NAMED = 4


def describe_plan(plan: Plan) -> list[str]:
    units = DisplayUnits(plan.units)
    lines = [*describe(plan.slab), _size(plan), _edges(plan)]
    if plan.direction == "y" and plan.slab.bars:
        lines.append("The slab's bars above are on its own axes, so its x is the plan's y")
    lines += [_columns(plan, group) for group in plan.columns]
    for zone in plan.solid:
        lines.append(f"Solid: {extent(plan, zone.rectangle)}{_depth(plan, zone.depth)}")
    lines += [f"Opening: {extent(plan, opening.rectangle)}" for opening in plan.openings]
    for number, wall in enumerate(plan.walls, 1):
        lines.append(f"Wall (walls[{number}]): {extent(plan, wall.rectangle)}; {_fixity(wall, units)}")
    lines += _added_bars(plan)
    lines += [f"Load: {load}" for load in (*_uniform_loads(plan, units), *_local_loads(plan, units))]
    lines += [*_combination(plan), *_cracking(plan)]
    if plan.added_mass:
        unit = "kg/m^2" if units.is_metric else "psf"
        lines.append(f"Added mass, for the modes only: {figures(plan.added_mass / AREA_MASS.units[unit], 4)} {unit}")
    if plan.allowed_shear is not None:
        allowed = [units.large.quantity(shear, 1, -1) for shear in both_ways("", plan.allowed_shear)]
        both = allowed[0] if allowed[0] == allowed[1] else f"Qx {allowed[0]}, Qy {allowed[1]}"
        lines.append(f"Shear allowed in the voided slab: {both}")
    return lines


def describe_briefly(plan: Plan) -> list[str]:
    """In a few lines, however many parts it has."""
    units = DisplayUnits(plan.units)
    parts = Counter({"column": len(plan.each_column)}) + Counter(map(wall_name, plan.walls))
    parts += Counter({"solid zone": len(plan.zones), "opening": len(plan.openings)})
    parts += Counter({"layer of bars": len(plan.slab.bars), "set of added bars": len(bar_numbers(plan))})
    lines = [". ".join(describe(replace(plan.slab, bars=()))), f"{_size(plan)}. {_edges(plan)}"]
    if parts:
        lines.append(", ".join(counted(count, name) for name, count in parts.items()))
    loads = [*_uniform_loads(plan, units), *_local_loads(plan, units)]
    if len(loads) > _MOST_LOADS_NAMED:
        loads[_MOST_LOADS_NAMED - 1 :] = [f"and {len(loads) - _MOST_LOADS_NAMED + 1} more"]
    lines.append(f"Loads: {'; '.join(loads) or 'none'}")
    return [
        *lines,
        *_combination(plan),
        *(_cracking(plan) or ["The concrete is uncracked, with no creep or shrinkage"]),
    ]


def counted(count: int, name: str) -> str:
    noun, of, rest = name.partition(" of ")
    plural = "" if count == 1 else "s"
    return f"{count} {noun}{plural}{of}{rest}"


def bar_numbers(plan: Plan) -> dict[str, int]:
    """The number by which tables and drawings name each set of added bars, by its key."""
    keys = dict.fromkeys(added.key for added in plan.added_bars)
    return {key: number for number, key in enumerate(keys, 1)}


def wall_name(wall: Wall) -> str:
    if wall.clamped:
        return "clamped wall"
    return "sprung wall" if wall.springs else "wall"


def has_cases(plan: Plan) -> bool:
    return bool(plan.combinations) or any(load.case != DEAD for load in plan.loads)


def extent(plan: Plan, rectangle: Rectangle) -> str:
    x, y = (_lengths(plan, sorted(set(ends)), " to ") for ends in rectangle)
    return f"x = {x}, y = {y}"


def _lengths(plan: Plan, lengths: Numbers, between: str) -> str:
    units = DisplayUnits(plan.units)
    return (
        between.join(figures(length / units.scale(length=1), 6) for length in numbers("", lengths)) + f" {units.length}"
    )


def _size(plan: Plan) -> str:
    return f"X = {plan.show(plan.size[0])}, Y = {plan.show(plan.size[1])}{_direction(plan)}"


def _direction(plan: Plan) -> str:
    if plan.slab.void and plan.slab.void.is_prismatic:
        return f"; the voids run along {plan.direction}"
    return "; the slab's own x runs along y" if plan.direction == "y" else ""


def _edges(plan: Plan) -> str:
    if len(set(plan.edges)) == 1:
        article = "a " if plan.edges[0] == "M" else ""
        return f"Edges: each {article}{SUPPORTS[plan.edges[0]]}"
    return "Edges: " + ", ".join(f"{name} {SUPPORTS[k]}" for name, k in zip(EDGE_NAMES, plan.edges, strict=True))


def _depth(plan: Plan, depth: float | None) -> str:
    under = " under the topping" if plan.slab.topping else ""
    return f", {plan.slab.show(depth)} deep{under}" if depth else ""


def _columns(plan: Plan, group: Columns) -> str:
    large = DisplayUnits(plan.units).large
    springs = both_ways("", group.springs)
    places = f"x = {_lengths(plan, group.x, ', ')} and y = {_lengths(plan, group.y, ', ')}"
    held = "pinned"
    if any(springs):
        held = f"springs of {' and '.join(figures(k / large.scale(1, 1)) for k in springs)} {large.label(1, 1)}/rad"
    solid = f"; solid over {_lengths(plan, group.solid, ' x ')}{_depth(plan, group.solid_depth)}" if group.solid else ""
    return f"Columns {_lengths(plan, group.size, ' x ')} at {places}; {held}{solid}"


def _fixity(wall: Wall, units: DisplayUnits) -> str:
    large = units.large
    if wall.springs:
        return f"springs of {figures(wall.springs / large.scale(1))} {large.label(1, 1)}/rad per {large.length}"
    return "clamped" if wall.clamped else "pinned"


def _added_bars(plan: Plan) -> Iterator[str]:
    """In the order of `Plan.added_bars`, but on the plan's axes."""
    placed = [(describe_bars(plan.slab, bars), extent(plan, bars.rectangle)) for bars in plan.bars]
    for number, group in enumerate(plan.columns, 1):
        for bars in group.bars:
            whose = f" of columns[{number}]" if len(plan.columns) > 1 else ""
            where = f"{_lengths(plan, bars.size, ' x ')} at each column{whose}"
            placed.append((describe_bars(plan.slab, bars), where))
    for number, (text, where) in enumerate(placed, 1):
        yield f"Added bars {number}, {text}; over {where}"


def _case(plan: Plan, case: str = DEAD) -> str:
    return f" ({case})" if has_cases(plan) else ""


def _uniform_loads(plan: Plan, units: DisplayUnits) -> Iterator[str]:
    if plan.self_weight:
        own, *zones = dict.fromkeys(units.pressure(slab.mass_per_area * GRAVITY) for slab in plan.layout.slabs)
        in_zones = f", and {' or '.join(zones)} in the solid zones" if zones else ""
        yield f"self-weight {own}{in_zones}{_case(plan)}"
    if plan.pressure:
        yield f"pressure {units.pressure(plan.pressure)}{_case(plan)}"
    for load in plan.loads:
        if load.is_everywhere:
            yield f"{load_text(load, units)} on the whole floor{_case(plan, load.case)}"


def _local_loads(plan: Plan, units: DisplayUnits) -> Iterator[str]:
    for load in plan.placed_loads.values():
        yield f"{load_text(load, units)} at {extent(plan, load.rectangle)}{_case(plan, load.case)}"
    for patch in plan.patches:
        spread = "" if patch.is_point else f" on {plan.show(patch.size[0])} x {plan.show(patch.size[1])}"
        yield f"{units.quantity(patch.force, 1)}{spread} at {plan.place(patch.centre)}{_case(plan)}"


def _combination(plan: Plan) -> Iterator[str]:
    if plan.combination is not None:
        cases = cases_of(plan)
        yield f"Combination {plan.combination}: " + " + ".join(f"{plan.factor(case):g} x {case}" for case in cases)
    elif plan.combinations:
        yield f"No combination is chosen, so every factor is 1. The plan has: {', '.join(plan.combinations)}"
    elif has_cases(plan):
        yield "The plan has no combinations, so every factor is 1"


def _cracking(plan: Plan) -> list[str]:
    if (cracking := plan.cracking) is None:
        return []
    strengths = describe_tensile_strengths(plan.slab, plan.units)
    beta = f"{cracking.beta_taken:g}"
    if cracking.beta is None:
        beta += " by default"
    return [f"Cracking: {strengths}; creep {cracking.creep:g}, shrinkage {cracking.shrinkage:g}, beta {beta}"]


def load_text(load: Load, units: DisplayUnits) -> str:
    if load.pressure is not None:
        return units.pressure(load.pressure)
    if load.line_load is not None:
        return units.large.quantity(load.line_load, 1, -1)
    return units.quantity(load.force or 0.0, 1)
