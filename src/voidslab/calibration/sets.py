"""The one constant that best serves a whole set of slabs, and the error that it leaves."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import make_interp_spline
from scipy.optimize import minimize_scalar

from voidslab.analytic.effective_volume import area_curves
from voidslab.analytic.frame import shear_curve
from voidslab.analytic.laws.quantities import in_plane_nu
from voidslab.analytic.proportions import family
from voidslab.analytic.xie2009 import PAPER_ALPHA_0, PAPER_ALPHA_L, SHEAR_FACTOR
from voidslab.calibration.angles import ALPHA_0_RANGE, ALPHA_L_RANGE
from voidslab.calibration.result import Calibration
from voidslab.errors import CodedWarning
from voidslab.model.arrays import Floats, signed_peak

Misses = Callable[[float], Floats]
"""formula/FEM - 1 for each slab, as a function of the constant."""

_ALPHA_0_NODES = np.linspace(*ALPHA_0_RANGE, 61)
_ALPHA_L_NODES = np.linspace(*ALPHA_L_RANGE, 46)
_LOADS = {"both": slice(None), "bending": slice(1), "axial": slice(1, 2)}
"""Which of (E_M, E_N) each fit of alpha0 takes."""
_FRAMES = {"plain": 1.0, "with_shear_factor": SHEAR_FACTOR}
"""The shear factor in each variant of the frame."""


@dataclass(frozen=True)
class Choice:
    """A constant, with the worst and the root-mean-square of formula/FEM - 1 that it leaves."""

    value: float
    worst_error: float
    rms_error: float
    at_bound: bool


@dataclass(frozen=True)
class SetFit:
    """`paper` is the published constant: 22.5 or 90 degrees, or a factor of 1."""

    slabs: int
    least_squares: Choice
    minimax: Choice
    paper: Choice

    @property
    def on_bound(self) -> Choice | None:
        return next((choice for choice in (self.minimax, self.least_squares) if choice.at_bound), None)


@dataclass(frozen=True)
class BestConstants:
    """The single constants that serve a set of slabs best. Angles are in degrees."""

    alpha0: Mapping[str, SetFit]
    """For `bending`, `axial` force and `both` along y, over the plain slabs with prisms, or else with 3D voids."""
    alpha0_by_kind: Mapping[str, Mapping[str, SetFit]]
    """The same for each kind of slab with a closed void, those with a topping or bars too."""
    alphaL: Mapping[str, SetFit]
    """`plain` and `with_shear_factor`, over the slabs that have a frame."""
    alphaL_factor: Mapping[str, SetFit]
    """Likewise, the factor on the frame's G_Q at 90 degrees."""
    correction_factors: Mapping[str, Mapping[str, Mapping[str, SetFit]]]
    """By kind of 3D void, formula and term."""
    covers_prisms: bool
    """Whether `alpha0` is that of the prisms."""

    @property
    def warnings(self) -> Iterator[CodedWarning]:
        """alphaL at 90 degrees is the usual finding, which the table states."""
        fits = [(f"alpha0 for {kind}", loads["both"]) for kind, loads in self.alpha0_by_kind.items()]
        fits += [("alphaL", self.alphaL["plain"])] if self.alphaL else []
        for name, fit in fits:
            if (best := fit.on_bound) and (name, best.value) != ("alphaL", 90):
                text = (
                    f"The set's best {name} ends on its bound of {best.value:g} degrees, "
                    f"where the formula stays up to {best.worst_error:+.1%} off."
                )
                yield CodedWarning("set-on-bound", text)


class SlabSet:
    """Keeps each calibrated slab's formulas at a few angles, and not the slab, so that a set may be large."""

    def __init__(self) -> None:
        self.count = 0
        self._volumes: dict[str, array[float]] = defaultdict(lambda: array("d"))
        self._plain_kinds: dict[int, dict[str, None]] = {2: {}, 3: {}}
        self._frames = array("d")
        self._factors: dict[tuple[str, str, str], array[float]] = defaultdict(lambda: array("d"))

    def add(self, result: Calibration) -> None:
        slab = result.slab
        fem = result.fem
        kind = family(result.slab)
        self.count += 1
        if result.alpha0:
            curves = area_curves(slab, plane_stress=result.plane == "stress")
            moduli = np.array([[curve(angle) for curve in curves] for angle in _ALPHA_0_NODES])
            self._volumes[kind].extend((moduli / (fem.E_M, fem.E_N) - 1).ravel())
            if slab.is_plain:
                self._plain_kinds[slab.dimension][kind] = None
        if result.alphaL and result.plane:
            nu = in_plane_nu(slab.material.nu, result.plane)
            frames = [shear_curve(slab, nu, shear_factor) for shear_factor in _FRAMES.values()]
            # FEM/formula is kept, since it stays smooth at small angles, where the formula grows without bound.
            self._frames.extend(fem.G_Q / frame(angle) for angle in _ALPHA_L_NODES for frame in frames)
        for formula, factors in result.correction_factors.items():
            for term, factor in factors.items():
                self._factors[kind, formula, term].append(factor)

    def best(self) -> BestConstants:
        factors: dict[str, dict[str, dict[str, SetFit]]] = {}
        for (kind, formula, term), values in self._factors.items():
            factors.setdefault(kind, {}).setdefault(formula, {})[term] = _fit_factor(np.array(values))
        volumes = {kind: np.reshape(misses, (-1, len(_ALPHA_0_NODES), 2)) for kind, misses in self._volumes.items()}
        prisms = self._plain_kinds[2]
        together = [volumes[kind] for kind in prisms or self._plain_kinds[3]]
        frames = np.reshape(self._frames, (-1, len(_ALPHA_L_NODES), len(_FRAMES)))
        by_frame = {name: frames[:, :, k] for k, name in enumerate(_FRAMES) if len(frames)}
        return BestConstants(
            alpha0=_fit_alpha0(np.concatenate(together)) if together else {},
            alpha0_by_kind={kind: _fit_alpha0(misses) for kind, misses in volumes.items()},
            alphaL={name: _fit_alphaL(sampled) for name, sampled in by_frame.items()},
            alphaL_factor={name: _fit_factor(sampled[:, -1]) for name, sampled in by_frame.items()},
            correction_factors=factors,
            covers_prisms=bool(prisms),
        )


def _fit_alpha0(misses: Floats) -> dict[str, SetFit]:
    """`misses` are (slabs, angles, E_M and E_N)."""
    splines = {load: make_interp_spline(_ALPHA_0_NODES, misses[:, :, part], axis=1) for load, part in _LOADS.items()}
    return {load: _fit_angle(spline, ALPHA_0_RANGE, PAPER_ALPHA_0) for load, spline in splines.items()}


def _fit_alphaL(factors: Floats) -> SetFit:
    """`factors` are FEM/formula, (slabs, angles)."""
    spline = make_interp_spline(_ALPHA_L_NODES, factors, axis=1)
    return _fit_angle(lambda angle: 1 / spline(angle) - 1, ALPHA_L_RANGE, PAPER_ALPHA_L)


def _choice(value: float, misses: Floats, at_bound: bool = False) -> Choice:
    worst = signed_peak(misses)
    root_mean_square = float(np.sqrt(np.mean(misses**2)))
    return Choice(value, worst, root_mean_square, at_bound)


def _fit_angle(misses: Misses, bounds: tuple[float, float], paper: float) -> SetFit:
    def best(order: float) -> Choice:
        """Minimise the norm of that order of the errors."""

        def cost(angle: float) -> float:
            return float(np.linalg.norm(misses(angle).ravel(), order))

        # A scan first, since the sum of squares may have several minima.
        scan = np.linspace(*bounds, 19)
        lowest = int(np.argmin([cost(angle) for angle in scan]))
        neighbours = scan[np.clip((lowest - 1, lowest + 1), 0, len(scan) - 1)]
        search = minimize_scalar(cost, bounds=neighbours, options={"xatol": 1e-6})
        angle = float(min(*bounds, search.x, key=cost))
        return _choice(angle, misses(angle), angle in bounds)

    at_paper = misses(paper)
    return SetFit(len(at_paper), least_squares=best(2), minimax=best(np.inf), paper=_choice(paper, at_paper))


def _fit_factor(factors: Floats) -> SetFit:
    """`factors` are FEM/formula; both optima are in closed form."""
    shares = 1 / factors

    def choice(factor: float) -> Choice:
        return _choice(float(factor), factor * shares - 1)

    return SetFit(
        slabs=len(factors),
        least_squares=choice(shares.sum() / (shares @ shares)),
        minimax=choice(2 / (shares.min() + shares.max())),
        paper=choice(1.0),
    )
