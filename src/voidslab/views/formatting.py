"""Numbers for people, in the input's units."""

from dataclasses import dataclass
from typing import NamedTuple

from voidslab.model.material import Material
from voidslab.model.stiffness import LENGTH_POWER
from voidslab.model.units import DENSITY, FORCE, LENGTH, MODULUS


@dataclass(frozen=True)
class DisplayUnits:
    """The input's unit of length, with kN for metric lengths and kip for inches and feet."""

    length: str

    @property
    def is_metric(self) -> bool:
        return self.length not in ("in", "ft")

    @property
    def force(self) -> str:
        return "kN" if self.is_metric else "kip"

    @property
    def large(self) -> "DisplayUnits":
        """Moments and loads per width read best in kN and m, or in kip and ft."""
        return DisplayUnits("m" if self.is_metric else "ft")

    @property
    def small(self) -> "DisplayUnits":
        """Deflections and areas of steel read best in mm, or in inches."""
        return DisplayUnits("mm" if self.is_metric else "in")

    def scale(self, force: int = 0, length: int = 0) -> float:
        """The size in SI of the unit force^`force` length^`length`."""
        return FORCE.units[self.force] ** force * LENGTH.units[self.length] ** length

    def label(self, force: int = 0, length: int = 0) -> str:
        """The name of that unit, such as "kN m", "kN/m" or "mm^2"."""
        if not length:
            return self.force if force else ""
        length_name = self.length if abs(length) == 1 else f"{self.length}^{abs(length)}"
        if not force:
            return length_name
        return f"{self.force}/{length_name}" if length < 0 else f"{self.force} {length_name}"

    def number(self, value: float, force: int = 0, length: int = 0) -> str:
        return f"{value / self.scale(force, length):z.5g}"

    def quantity(self, value: float, force: int = 0, length: int = 0) -> str:
        return f"{self.number(value, force, length)} {self.label(force, length)}"

    def material(self, material: Material) -> str:
        origin = f" ({material.origin})" if material.origin else ""
        return f"E {self.modulus(material.E)}{origin}, nu {material.nu:g}"

    def density(self, value: float) -> str:
        unit = "kg/m^3" if self.is_metric else "pcf"
        return f"{value / DENSITY.units[unit]:.5g} {unit}"

    def stiffness(self, term: str, value: float) -> str:
        unit = self.stiffness_unit(term)
        return f"{figures(value / unit.size)} {unit.name}"

    def stiffness_unit(self, term: str) -> "Unit":
        """Of a term of the plate, such as "D11": D in kN m and the others in MN and m, or all in kip and ft."""
        power = LENGTH_POWER[term[0]]
        unit = Unit(self.large.label(1, power), self.large.scale(1, power))
        if self.is_metric and term[0] != "D":
            return Unit(unit.name.replace("kN", "MN"), 1000 * unit.size)
        return unit

    def modulus(self, value: float) -> str:
        return self._stress(value, "GPa" if self.is_metric else "ksi")

    def pressure(self, value: float) -> str:
        return self._stress(value, self.pressure_unit.name)

    @property
    def pressure_unit(self) -> "Unit":
        name = "kPa" if self.is_metric else "psf"
        return Unit(name, MODULUS.units[name])

    @staticmethod
    def _stress(value: float, unit: str) -> str:
        return f"{figures(value / MODULUS.units[unit], 4)} {unit}"


def figures(value: float, count: int = 5) -> str:
    """Round to `count` significant figures, with no exponent unless it is very large or very small."""
    rounded = float(f"{value:.{count}g}") + 0.0
    return f"{rounded:.0f}" if 10**count <= abs(rounded) < 1e9 else f"{rounded:.{count}g}"


def mesh_error(error: float) -> str:
    return "<0.001%" if error < 1e-5 else f"{error:.3%}"


def deviation(share: float) -> str:
    return f"{round(share, 4):+z.2%}"


_BENDING = ("hogging", "sagging")
_STRETCHING = ("compression", "tension")
_SENSES = {"w": ("up", "down"), "Mx": _BENDING, "My": _BENDING, "Nx": _STRETCHING, "Ny": _STRETCHING}


def sense_of(name: str, value: float) -> str:
    """The word for the sign of a result, such as "sagging". It is empty for a twist or a shear."""
    negative, positive = _SENSES.get(name, ("", ""))
    return positive if value > 0 else negative


class Unit(NamedTuple):
    name: str
    size: float
    """In SI."""


class ReadingUnits:
    """The units for a floor's results: m, mm and kN m beside a metric `length`, or else ft, in and kip ft."""

    def __init__(self, length: str) -> None:
        large = DisplayUnits(length).large
        small = large.small
        self.span = Unit(large.length, large.scale(length=1))
        self.deflection = Unit(small.length, small.scale(length=1))
        self.moment = Unit(large.label(1, 1), large.scale(1, 1))
        self.moment_per_width = Unit(f"{self.moment.name}/{large.length}", large.scale(1))
