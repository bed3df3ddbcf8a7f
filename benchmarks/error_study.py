"""Are the error estimates honest? Solve random and extreme slabs at the default tolerance, and find the true errors.

A 3D cell is held to NGSolve's converged solution. A prism is held to our own, a hundred times tighter.
"""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace

from benchmarks.truth import Truth, converged, true_errors
from tests.random_slabs import FORMERS, PRISMATIC, SOLID, buildable_slab, random_former, random_real_slab, random_slab
from voidslab import Box, Prism, Slab, Sphere, Tube
from voidslab.fem.cell.equivalent_plate import EquivalentPlate, equivalent_plate
from voidslab.model.stiffness import free_bending

PRISM_TOLERANCE = 1e-5
NEGLIGIBLE = 1e-4
FIRST_SEED = 100  # the safety factors were chosen on lower seeds
EXTREME = {
    "thin tube": Tube(diameter=0.96, spacing=0.98),
    "thin prism": Prism(size=(2, 0.96), spacing=2.02),
    "wide rib": Tube(diameter=0.7, spacing=10.7),
    "thin sphere": Sphere(diameter=0.96, spacing=0.98),
    "thin box": Box(size=(2, 2, 0.96), spacing=2.02),
}


def without_bars_at_the_voids(slab: Slab) -> Slab:
    """The peer takes only bars that pass above or below them."""
    below, above = slab.whole_depth - slab.flanges[-1] - slab.void.extent[2], slab.whole_depth - slab.flanges[-1]
    return replace(slab, bars=[bars for bars in slab.bars if not below - 0.005 < bars.z < above + 0.005])


def groups() -> dict[str, list[Slab]]:
    many, few = range(FIRST_SEED, FIRST_SEED + 10), range(FIRST_SEED, FIRST_SEED + 2)
    several = range(FIRST_SEED + 1, FIRST_SEED + 4)
    found = {kind: [random_slab(kind, seed) for seed in many] for kind in PRISMATIC}
    found["ribs"] = [buildable_slab("ribs", seed) for seed in many]
    for kind in ("tube", "rounded", "outline", "ribs"):
        found[f"{kind}, topped or reinforced"] = [random_real_slab(kind, seed + 1) for seed in many]
    found |= {name: [Slab(depth=1, void=void)] for name, void in EXTREME.items()}
    found |= {kind: [random_slab(kind, seed) for seed in few] for kind in SOLID}
    found["waffle"] = [buildable_slab("waffle", seed + 1) for seed in few]
    for kind in ("sphere", "box", "waffle"):
        slabs = [without_bars_at_the_voids(random_real_slab(kind, seed + 2)) for seed in few]
        found[f"{kind}, topped or reinforced"] = slabs
    found |= {kind: [random_former(kind, seed) for seed in several] for kind in (*FORMERS, "cad")}
    return found


def truth_of(slab: Slab) -> Truth:
    if slab.dimension == 3:
        return converged(slab)
    finer = equivalent_plate(slab, PRISM_TOLERANCE)
    return Truth(finer.stiffness, finer.error)


def errors_and_estimates(plate: EquivalentPlate, truth: Truth) -> Iterator[tuple[float, float]]:
    """Of the fourteen terms, and of the four about the neutral surface."""
    for term, error in true_errors(plate.stiffness, truth.stiffness).items():
        yield error, plate.error[term]
    for term, error in true_errors(plate.neutral_stiffness, free_bending(truth.stiffness)).items():
        yield error, plate.neutral_error[term]


def main(names: Sequence[str] = ()) -> int:
    slabs_by_name = groups()  # before the table, since OpenCASCADE prints as it writes a STEP file
    print("| void | slabs | largest true error | largest true / estimate | the truth's own uncertainty |")
    print("|---|--:|--:|--:|--:|")
    dishonest = 0
    for name, slabs in slabs_by_name.items():
        if names and name not in names:
            continue
        largest, ratio, uncertainty = 0.0, 0.0, 0.0
        for slab in slabs:
            plate, truth = equivalent_plate(slab), truth_of(slab)
            uncertainty = max(uncertainty, *truth.uncertainty.values())
            for error, estimate in errors_and_estimates(plate, truth):
                largest = max(largest, error)
                if error > NEGLIGIBLE:
                    ratio = max(ratio, error / estimate)
                    dishonest += error > estimate
        shown = f"{ratio:.2f}" if ratio else "-"
        print(f"| {name} | {len(slabs)} | {largest:.3%} | {shown} | {uncertainty:.3%} |", flush=True)
    print(f"\n{dishonest} terms exceed their estimate.")
    return bool(dishonest)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
