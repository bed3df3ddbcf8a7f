"""Typed access to a table of a TOML file, or to anything shaped like one."""

import re
import tomllib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from voidslab.errors import InputError, located, suggest
from voidslab.files.text import read_text
from voidslab.model.keys import Form, keys_of
from voidslab.model.units import LENGTH, Dimension

Item = TypeVar("Item")
KeyReader = Callable[["Entries", str], object]
"""Reads one key of a table."""

_NOT_TOML = {".dxf": 'Name the drawing in a slab or plank file, as dxf = "file"'} | dict.fromkeys(
    (".csv", ".xlsx", ".xls", ".ods"),
    "A table of slabs is for `analyze` and `calibrate`; this command takes one file from `example`",
)


_USE = {
    "slab": "Use it with `voidslab analyze`",
    "plan": "Use it with `voidslab plate`, or give the slab's own file, which has depth at its top",
    "plank": "Use it with `voidslab plank`",
    "floor": "Use it with `voidslab floor`",
    "crack": "Use it with `voidslab crack`",
}


def kind_of(values: Mapping[str, object]) -> str | None:
    """Which of our files has these contents, if they tell."""
    if "slab" in values or ("depth" not in values and values.keys() & {"edges", "columns", "openings"}):
        return "plan"
    if "plank" not in values:
        return "slab" if "depth" in values else None
    if "span" in values:
        return "floor"
    if isinstance(values["plank"], Mapping):
        return "plank"
    return "crack" if "torque" in values else None


def read_kind(path: Path, kind: str) -> dict[str, object]:
    """Another kind of file is refused as a whole, since advice on its keys would mislead."""
    values = read_toml(path)
    found = kind_of(values) or kind
    if found != kind:
        remedy = f"{_USE[found]}; `voidslab example {'tube' if kind == 'slab' else kind}` shows a {kind} file"
        raise InputError("", f"This is a {found} file, not a {kind} file", remedy, str(path))
    return values


def read_toml(path: Path) -> dict[str, object]:
    if path.suffix.lower() in _NOT_TOML:
        raise InputError("", "is not a TOML file", _NOT_TOML[path.suffix.lower()], str(path))
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        remedy = 'Put text and values with units in straight quotes ("30 GPa"), and use a decimal point for decimals'
        if re.search(r'\d""', text):
            remedy = r'Write inches as "8 in", or put a backslash before their mark, as in "8\""'
        if "\N{NO-BREAK SPACE}" in text:
            remedy = "It holds no-break spaces, as pasted text often does; type plain spaces in their place"
        raise InputError("", f"is not valid TOML: {error}", remedy, str(path)) from None


def list_of(read: Callable[["Entries"], object]) -> KeyReader:
    """A reader of all the [[key]] tables, from the reader of one."""
    return lambda entries, key: entries.each_table(key, read)


@dataclass(frozen=True)
class Entries:
    """`units` is the unit of bare lengths, and `folder` is where relative paths start."""

    values: Mapping[str, object]
    units: str | None = None
    folder: Path = Path()

    @classmethod
    def of_file(cls, values: Mapping[str, object], folder: Path) -> "Entries":
        """The top of a file, whose `units` key holds for all of it."""
        units = LENGTH.canonical("units", str(values["units"])) if "units" in values else None
        return cls(values, units, folder)

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def allow(self, keys: Iterable[str], elsewhere: Mapping[str, str] | None = None) -> None:
        """Refuse any other key. `elsewhere` gives the remedy for keys that are right in another place."""
        known = list(keys)
        for key in self.values:
            if key not in known:
                advice = (elsewhere or {}).get(key)
                remedy = f"{advice}. The keys here are {', '.join(known)}" if advice else suggest(key, known)
                raise InputError(key, "is not a known key here", remedy)

    def read(self, kind: Callable[..., Item], elsewhere: Mapping[str, str], /, **readers: KeyReader) -> Item:
        """Build a dataclass from this table, and refuse any key that is not one of its fields."""
        self.allow(keys_of(kind), elsewhere)
        return kind(**self.arguments(kind, **readers))

    def arguments(self, kind: Callable[..., object], /, **readers: KeyReader) -> dict[str, Any]:
        """The values of a dataclass's fields, in SI. `readers` are for fields that their types do not describe."""
        arguments = {}
        for name, key in keys_of(kind).items():
            if name in self or key.is_required:
                arguments[name] = readers[name](self, name) if name in readers else self._value(name, key.form)
        return arguments

    def _value(self, key: str, form: Dimension | Form) -> object:
        match form:
            case Dimension():
                return self.quantity(key, form)
            case Form.TEXT:
                return self.text(key)
            case Form.WORD:
                return self.word(key)
            case Form.LENGTHS:
                return self.lengths(key)
            case Form.SIZES:
                return self.sizes(key)
        return self.require(key)

    def require(self, key: str) -> object:
        if key not in self.values:
            raise InputError(key, "is missing", f"Add it, as `{key} = ...`; `voidslab example` shows whole files")
        return self.values[key]

    def table(self, key: str) -> "Entries":
        values = self.require(key)
        if not isinstance(values, Mapping):
            raise InputError(key, "is not a table", f"Write [{key}] once, on a line of its own above its keys")
        return Entries(values, self.units, self.folder)

    def read_table(self, key: str, kind: Callable[..., Item], elsewhere: Mapping[str, str]) -> Item | None:
        """As `read`, for the [key] table within this one. None if there is no such table."""
        if key not in self:
            return None
        table = self.table(key)
        with located(table=key):
            return table.read(kind, elsewhere)

    def each_table(self, key: str, read: Callable[["Entries"], Item]) -> tuple[Item, ...]:
        """Read the [[key]] tables, if there are any. An error names its table by number."""
        tables = self.values.get(key, [])
        if not isinstance(tables, list) or not all(isinstance(table, Mapping) for table in tables):
            raise InputError(key, "is not a list of tables", f"Write [[{key}]], in double brackets, above each one")
        items = []
        for number, table in enumerate(tables, 1):
            with located(table=f"{key}[{number}]"):
                items.append(read(Entries(table, self.units, self.folder)))
        return tuple(items)

    def text(self, key: str) -> str:
        value = self.require(key)
        if not isinstance(value, str):
            raise InputError(key, f"{value!r} is not text", "Put it in quotes")
        return value

    def word(self, key: str) -> str:
        return self.text(key).strip().lower()

    def path(self, key: str) -> Path:
        return self.folder / self.text(key).replace("\\", "/")

    def quantity(self, key: str, dimension: Dimension) -> float:
        return dimension.parse(key, self.require(key), self.units if dimension is LENGTH else None)

    def length(self, key: str) -> float:
        return self.quantity(key, LENGTH)

    def sizes(self, key: str) -> object:
        """A list of lengths. Anything else is left for the model to refuse, as it knows how many there must be."""
        return self.lengths(key) if isinstance(self.require(key), list | tuple) else self.require(key)

    def lengths(self, key: str) -> object:
        """A length, or lists of them, nested as they were given. The model checks the shape."""

        def convert(value: object) -> object:
            if isinstance(value, list | tuple):
                return tuple(convert(item) for item in value)
            return LENGTH.parse(key, value, self.units)

        return convert(self.require(key))
