"""The stresses of several slabs, or of several planks, side by side."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from voidslab.errors import CodedWarning, InputError
from voidslab.fem.stress.display import Display, Drawable
from voidslab.fem.stress.result import Stresses

_MOST = 4


def check_count(key: str, count: int) -> None:
    if not 2 <= count <= _MOST:
        raise InputError(key, f"{count} cannot be shown side by side", f"Give 2 to {_MOST}")


@dataclass(frozen=True, eq=False, repr=False)
class StressComparison(Drawable):
    """Its pictures have one scale of length and one of colour. `results` holds the stresses of each slab."""

    compared: tuple[Stresses, ...]
    display: Display = field(default_factory=Display)

    @property
    def results(self) -> tuple[Stresses, ...]:
        return self.compared

    @property
    def names(self) -> list[str]:
        """They are numbered where they are missing or alike."""
        names = [result.name for result in self.results]
        if all(names) and len(set(names)) == len(names):
            return names
        return [f"{number}: {name}" if name else f"slab {number}" for number, name in enumerate(names, 1)]

    @property
    def has_one_load(self) -> bool:
        first, *others = (result.case for result in self.results)
        return all(case.name == first.name and case.stated == first.stated for case in others)

    @property
    def assumptions(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(line for result in self.results for line in result.assumptions))

    @property
    def reached(self) -> bool:
        return all(result.reached for result in self.results)

    def _own_warnings(self) -> Iterator[CodedWarning]:
        for name, result in zip(self.names, self.results, strict=True):
            yield from (CodedWarning(warning.code, f"{name}: {warning}") for warning in result.warnings)

    def _values(self) -> dict[str, Any]:
        return {"results": [result.to_dict() for result in self.results]}
