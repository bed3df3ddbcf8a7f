"""Columns and the springs of walls, as springs on some readings of a plate's displacement."""

from typing import Any

import numpy as np
import scipy.sparse

from voidslab.floors.plan.parts import Rectangle, line_across
from voidslab.floors.plan.plan import Plan
from voidslab.floors.plate.elements import gauss_rule
from voidslab.floors.plate.model import PlateModel
from voidslab.model.arrays import Floats

_RIGID = 1e6
"""A spring that is this many times as stiff as the plate over it is rigid. A stiffer one would only add round-off."""


def springs(plan: Plan, model: PlateModel, spread: Any, diagonal: Floats) -> tuple[Any, Floats]:
    """Sparse rows that read the displacement, and the spring on each.

    The first rows are three for each column: its mean deflection, and its mean slopes. `spread` takes the free unknowns
    to all of them, and `diagonal` is the plate's own stiffness for those.
    """
    parts = [_of_columns(plan, model)]
    for wall, line in zip(plan.walls, plan.wall_lines.values(), strict=True):
        if wall.springs:
            slopes, lengths = _slopes_across(model, line)
            parts.append((slopes, wall.springs * lengths))
    readings = scipy.sparse.vstack([rows for rows, _ in parts], "csr")
    flexibility = (readings @ spread).power(2) @ (1 / diagonal)
    rigid = np.divide(_RIGID, flexibility, out=np.zeros_like(flexibility), where=flexibility > 0)
    return readings, np.minimum(np.concatenate([given for _, given in parts]), rigid)


def _of_columns(plan: Plan, model: PlateModel) -> tuple[Any, Floats]:
    given = np.array([(0.0 if own.carried_by else np.inf, *own.springs) for own in plan.each_column]).reshape(-1, 3)
    means = model.means([column.footprint for column in plan.each_column])
    deflections = means @ model.deflection_operator
    slopes = [means @ model.operator(model.rotation(k)) if given[:, 1 + k].any() else 0 * deflections for k in (0, 1)]
    by_column = np.arange(given.size).reshape(3, -1).T.ravel()
    return scipy.sparse.vstack([deflections, *slopes], "csr")[by_column], given.ravel()


def _slopes_across(model: PlateModel, line: Rectangle) -> tuple[Any, Floats]:
    """Rows that read the slope at Gauss points along a wall's concrete, and the length that each stands for."""
    layout = model.layout
    line = layout.on_lines(line)
    across, _, is_concrete = layout.under(line)
    ends = np.unique(model.elements.nodes[1 - across].clip(*line[1 - across]))
    shares, weights = gauss_rule(model.terms)
    places = (ends[:-1, None] + np.diff(ends)[:, None] * shares).ravel()
    lengths = np.outer(np.diff(ends), weights).ravel()
    kept = is_concrete[np.searchsorted(layout.lines[1 - across], places) - 1]
    points = [line_across(line, 1 - across, place) for place in places[kept].tolist()]
    return model.means(points) @ model.operator(model.rotation(across)), lengths[kept]
