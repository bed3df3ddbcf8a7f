"""Borrow Gmsh, which is one per process, and give it back as it was."""

import ctypes
import locale
import os
import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from functools import cache

from voidslab.errors import SolveError
from voidslab.meshing.options import Options, defaults_of_changed, present_values, set_options
from voidslab.model.gmsh_library import Gmsh as Gmsh
from voidslab.model.gmsh_library import load_gmsh

_LOCK = threading.RLock()
_c_library = cache(ctypes.CDLL)
_BOUNDS = [f"General.{end}{axis}" for end in ("Min", "Max") for axis in "XYZ"]

_QUIET = {"General.Terminal": 0, "General.Verbosity": 1, "General.AbortOnError": 2}
# The defaults that callers change most often are listed too, which spares asking another process for them.
_OPTIONS = _QUIET | {
    "General.NumThreads": 1,
    "Geometry.Tolerance": 1e-8,
    "Geometry.ToleranceBoolean": 0,
    "Geometry.OCCBoundsUseStl": 0,
    "Geometry.OCCBooleanPreserveNumbering": 1,
    "Geometry.OCCUnionUnify": 1,
    "Mesh.Algorithm": 6,
    "Mesh.Algorithm3D": 1,
    "Mesh.AngleToleranceFacetOverlap": 1e-4,
    "Mesh.ElementOrder": 1,
    "Mesh.HighOrderOptimize": 0,
    "Mesh.HighOrderSkipQualityCheck": 1,  # `generate` makes its own, and Gmsh's takes longer than the meshing
    "Mesh.LcIntegrationPrecision": 1e-3,
    "Mesh.MaxNumThreads1D": 1,
    "Mesh.MaxNumThreads2D": 1,
    "Mesh.MaxNumThreads3D": 1,
    "Mesh.MeshOnlyVisible": 0,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeFromCurvature": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeMax": 1e22,
    "Mesh.MeshSizeMin": 0,
    "Mesh.MinimumCircleNodes": 3,
    "Mesh.MinimumCurveNodes": 2,
    "Mesh.MinimumLineNodes": 2,
    "Mesh.Optimize": 1,
    "Mesh.OptimizeNetgen": 0,
    "Mesh.OptimizeThreshold": 0.5,  # fewer slivers than at Gmsh's 0.3, each of which may cost a new mesh
    "Mesh.RandomFactor": 1e-9,
    "Mesh.RandomSeed": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.SecondOrderIncomplete": 0,
    "Mesh.SecondOrderLinear": 0,
    "Mesh.Smoothing": 1,
    "Mesh.SubdivisionAlgorithm": 0,
}


def _initialize(gmsh: Gmsh) -> None:
    """Start Gmsh, and undo its side effects.

    Its start-up extends the search paths, sets the locale, and lets a broken pipe kill the process.
    """
    locales = locale.setlocale(locale.LC_ALL)
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    locale.setlocale(locale.LC_ALL, locales)
    for name in ("PATH", "PYTHONPATH"):
        if name in os.environ:
            os.putenv(name, os.environ[name])
        else:
            os.unsetenv(name)
    if os.name == "posix" and signal.getsignal(signal.SIGPIPE) is signal.SIG_IGN:
        # Python's own signal() works only in the main thread.
        _c_library(None).signal(signal.SIGPIPE.value, ctypes.c_void_p(signal.SIG_IGN.value))


def _restore_bounds(gmsh: Gmsh, bounds: list[float]) -> None:
    """Gmsh takes its default element size from the last model that it measured, and no option can set that."""
    gmsh.model.add("voidslab")
    gmsh.model.geo.addPoint(*bounds[:3])
    gmsh.model.geo.addPoint(*bounds[3:])
    gmsh.model.geo.synchronize()
    gmsh.model.remove()


def _borrow(gmsh: Gmsh, ours: Options, undo: ExitStack) -> None:
    """Make the caller's session like a fresh one with our options, and leave in `undo` what gives it back."""

    def set_for_now(options: Options) -> None:
        undo.callback(set_options, gmsh, present_values(gmsh, options))
        set_options(gmsh, options)

    set_for_now(_QUIET)
    set_for_now(defaults_of_changed(gmsh, besides=ours))
    set_for_now(ours)  # last, since Gmsh lists some of them under another name
    if gmsh.model.list():
        undo.callback(gmsh.model.setCurrent, gmsh.model.getCurrent())
    undo.callback(_restore_bounds, gmsh, [gmsh.option.getNumber(name) for name in _BOUNDS])
    gmsh.model.add("voidslab")
    undo.callback(gmsh.model.remove)


@contextmanager
def gmsh_model(options: Mapping[str, float] | None = None) -> Iterator[Gmsh]:
    """An empty model of our own. Gmsh's failures, which are bare `Exception`s, become `SolveError`s."""
    gmsh = load_gmsh()
    with _LOCK, ExitStack() as undo:
        ours = _OPTIONS | dict(options or {})
        if gmsh.isInitialized():
            _borrow(gmsh, ours, undo)
        else:
            _initialize(gmsh)
            undo.callback(gmsh.finalize)
            set_options(gmsh, ours)
        try:
            yield gmsh
        except Exception as error:
            if type(error) is not Exception:
                raise
            raise SolveError(
                f"Gmsh could not mesh this geometry ({error}). Change a size or the tolerance slightly."
            ) from None
