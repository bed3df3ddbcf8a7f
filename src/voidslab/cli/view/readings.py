"""The flags of `view` that read values: --probe, --path and --csv."""

import argparse
import re
from collections.abc import Sequence
from dataclasses import replace

from voidslab.errors import InputError, distinct
from voidslab.fem.stress.reader import Reader
from voidslab.fem.stress.readings import StressPath, write_points
from voidslab.fem.stress.result import Stresses
from voidslab.model.units import LENGTH
from voidslab.views.document import Document
from voidslab.views.tables.stress_readings import path_table

Point = list[float]

_NAMED_PATHS = {"wall": Reader.wall, "crown": Reader.crown, "rib": Reader.rib}


def probe_points(args: argparse.Namespace, units: str) -> list[Point]:
    return [[LENGTH.parse("--probe", text, units) for text in texts] for texts in args.probe or ()]


def path_ends(args: argparse.Namespace, units: str) -> list[Point]:
    """The two ends of a line, and nothing for a named path. Each end may also be one word, as in 0,0,200."""
    words = args.path[0] if args.path else []
    if not words or (len(words) == 1 and words[0] in _NAMED_PATHS):
        return []
    if len(words) == 2:
        words = [text for word in words for text in re.split(r"\s*,\s*", word)]
    if len(words) != 6:
        remedy = "Give wall, crown or rib, or the two ends of a line as X Y Z X Y Z"
        raise InputError("--path", f"{' '.join(args.path[0])!r} is not a path", remedy)
    lengths = [LENGTH.parse("--path", text, units) for text in words]
    return [lengths[:3], lengths[3:]]


def with_probes(result: Stresses, points: Sequence[Point]) -> Stresses:
    reader = Reader(result, normalize=result.display.normalize)
    return replace(result, probes=tuple(reader.at(point, "--probe") for point in points))


def read_path(result: Stresses, args: argparse.Namespace, ends: Sequence[Point]) -> StressPath | None:
    if not args.path:
        return None
    reader = Reader(result, normalize=result.display.normalize)
    if ends:
        start, end = ends
        path = reader.line(start, end, keys=("--path", "--path"))
    else:
        path = _NAMED_PATHS[args.path[0][0]](reader)
    return replace(path, component=result.display.component)


def write_readings(result: Stresses, path: StressPath | None, args: argparse.Namespace) -> None:
    if args.csv and path:
        path.save_csv(args.csv)
    elif args.csv:
        write_points(args.csv, list(result.probes), {}, normalized=result.display.normalize)
    if args.screenshot and path:
        from voidslab.views.figures.canvas import save_figure

        save_figure(path.plot(path.component), args.screenshot, dpi=170)


def with_path(document: Document, path: StressPath, args: argparse.Namespace) -> Document:
    table = path_table(path)
    if not (args.csv or args.screenshot or args.report):
        table = replace(table, note=f"{table.note}\n--csv writes every point, and --screenshot writes their plot.")
    values = path.to_dict()
    del values["warnings"]
    return replace(
        document,
        tables=[*document.tables, table],
        warnings=distinct([*path.source.warnings, *path.warnings]),
        data={**document.data, "path": values},
        results=[*document.results, path],
    )
