"""NGSolve's converged stiffness of a slab, from which the benchmarks take true errors.

These solutions take far longer than anything that is measured, so they are kept in `build/` for the next run.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from math import sqrt
from pathlib import Path

from voidslab import Cad, Slab, Tube

Values = Mapping[str, float]
KEPT = Path(__file__).parent.parent / "build" / "converged"


@dataclass(frozen=True)
class Truth:
    stiffness: Values
    uncertainty: Values
    """Each term's change from one order below."""


def true_errors(values: Values, exact: Values) -> dict[str, float]:
    """Of the terms that both have: relative to each, and for B to the root of its A times its D."""
    errors = {}
    for term in values.keys() & exact.keys():
        scale = sqrt(exact["A" + term[1] * 2] * exact["D" + term[2] * 2]) if term[0] == "B" else exact[term]
        errors[term] = abs((values[term] - exact[term]) / scale)
    return errors


def converged(slab: Slab) -> Truth:
    """On a second, finer mesh if two orders on the first disagree: Netgen may have turned an element inside out."""
    first = _on_mesh(slab, finer=False)
    settled = 1e-3 if slab.void.is_sharp else 5e-4
    return first if max(first.uncertainty.values()) < settled else _on_mesh(slab, finer=True)


def _on_mesh(slab: Slab, finer: bool) -> Truth:
    path = KEPT / f"{hashlib.sha256(repr(slab).encode()).hexdigest()[:16]}{'-finer' if finer else ''}.json"
    if not path.exists():
        KEPT.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(_two_orders(slab, finer)))
    lower, higher = json.loads(path.read_text())
    return Truth(higher, true_errors(lower, higher))


def _two_orders(slab: Slab, finer: bool) -> list[Values]:
    from benchmarks.peers import ngsolve_cell, ngsolve_tube

    void = slab.void
    centred = ngsolve_cell.is_centred(slab)
    if isinstance(void, Tube) and void.is_prismatic and centred:
        return [ngsolve_tube.stiffness(slab, order, size=0.05 if finer else 0.1) for order in (6, 7)]
    if isinstance(void, Cad):  # with its many roundings, order 5 needs over 10 GB
        mesh = {"size": 0.5, "per_radius": 1.0} | ({"edge_size": 0.1, "layers": 2} if finer else {"layers": 1})
        return [ngsolve_cell.stiffness(slab, order, eighth=centred, **mesh) for order in (3, 4)]
    if void.is_sharp:
        mesh = {"size": 0.4, "edge_size": 0.1, "layers": 2} if finer else {"size": 0.6, "layers": 2}
    else:
        mesh = {"size": 0.25, "per_radius": 2.0} if finer else {"size": 0.4, "per_radius": 1.2}
    return [ngsolve_cell.stiffness(slab, order, eighth=centred, **mesh) for order in (4, 5)]
