"""Gmsh's options in a session that another program started: which it changed, and what their defaults are.

Gmsh's own `restoreDefaults` cannot serve. It deletes the user's configuration files, and resets every view too.
"""

import json
import logging
import re
import subprocess
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from voidslab.model.gmsh_library import Gmsh

Options = Mapping[str, float | str]

# The other groups are for the window, views, printing and external solvers. `session` sets the few that matter there.
_LISTED_OPTION = re.compile(r"^((?:Geometry|Mesh)\.\w+) = (\"?)(?!.*\(read-only\))", re.MULTILINE)
_PRINT_DEFAULTS = """
import json, sys
folder, options = json.load(sys.stdin)
sys.path.append(folder)
import gmsh
gmsh.initialize(readConfigFiles=False)
read = {name: gmsh.option.getString if is_text else gmsh.option.getNumber for name, is_text in options.items()}
print(json.dumps({name: get(name) for name, get in read.items()}))
"""
_TIMEOUT = 60  # seconds

_known_defaults: dict[str, float | str] = {}


def set_options(gmsh: Gmsh, options: Options) -> None:
    for name, value in options.items():
        if isinstance(value, str):
            gmsh.option.setString(name, value)
        else:
            gmsh.option.setNumber(name, value)


def present_values(gmsh: Gmsh, options: Options) -> Options:
    """What the session has now for each of `options`."""
    return {
        name: gmsh.option.getString(name) if isinstance(value, str) else gmsh.option.getNumber(name)
        for name, value in options.items()
    }


def defaults_of_changed(gmsh: Gmsh, *, besides: Options) -> Options:
    """Gmsh's default for every option of geometry and meshing that has another value now."""
    changed = {name: is_text for name, is_text in _changed(gmsh).items() if name not in besides}
    unknown = {name: is_text for name, is_text in changed.items() if name not in _known_defaults}
    if unknown:
        _known_defaults.update(_ask_a_fresh_gmsh(gmsh, unknown))
    return {name: _known_defaults[name] for name in changed if name in _known_defaults}


def _changed(gmsh: Gmsh) -> dict[str, bool]:
    """The changed options, each with whether it holds text. Gmsh's option file lists only the changed ones."""
    with TemporaryDirectory() as folder:
        path = Path(folder) / "changed.opt"
        gmsh.write(str(path))
        listing = path.read_text(encoding="utf-8", errors="replace")
    return {name: bool(quote) for name, quote in _LISTED_OPTION.findall(listing)}


def _ask_a_fresh_gmsh(gmsh: Gmsh, is_text: Mapping[str, bool]) -> Options:
    """Only a Gmsh that has just started knows the defaults, and a process has only one Gmsh."""
    # In a program that embeds Python, the executable is that program.
    if Path(sys.executable or "").name.lower().startswith("python"):
        question = json.dumps([str(Path(gmsh.__file__).parent), is_text])
        command = [sys.executable, "-P", "-c", _PRINT_DEFAULTS]
        with suppress(OSError, subprocess.SubprocessError, ValueError):
            answer = subprocess.run(command, input=question, capture_output=True, text=True, timeout=_TIMEOUT)
            defaults: Options = json.loads(answer.stdout)
            return defaults
    logging.getLogger("voidslab.input").warning(
        "Gmsh's defaults could not be read, so your values of %s act on voidslab's meshes too. "
        "Set them back, or call gmsh.finalize() first.",
        ", ".join(is_text),
    )
    return {}
