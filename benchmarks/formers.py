"""The time and the memory of a whole `voidslab calibrate`, for two formers from their STEP files."""

import math
import sys
import tempfile
from pathlib import Path

from benchmarks.measure import command
from tests.random_slabs import box_with_cone, step_file


def doughnut(occ):
    """The former of the example `doughnut`, in mm."""
    outline = occ.addRectangle(25, -70, 0, 110, 140, roundedRadius=45)
    occ.rotate([(2, outline)], 0, 0, 0, 1, 0, 0, math.pi / 2)
    occ.revolve([(2, outline)], 0, 0, 0, 0, 0, 1, math.tau)
    occ.remove([(2, outline)])


FORMERS = {"doughnut": (doughnut, 250, 300), "box with a cone": (box_with_cone, 280, 640)}
"""How each is drawn, with the slab's depth and the spacing."""


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        # OpenCASCADE prints as it writes, so the files come before the table.
        files = {name: step_file(Path(folder), draw) for name, (draw, _, _) in FORMERS.items()}
        print("| former | time | memory |\n|---|--:|--:|")
        for name, (_, depth, spacing) in FORMERS.items():
            void = f'{{ shape = "cad", file = "{files[name].name}", spacing = {spacing} }}'
            slab = Path(folder, "slab.toml")
            slab.write_text(f'units = "mm"\ndepth = {depth}\nvoid = {void}\n')
            run = command((sys.executable, "-m", "voidslab", "calibrate", slab), 3)
            print(f"| {name} | {run.seconds:.1f} s | {run.megabytes:.0f} MB |", flush=True)
