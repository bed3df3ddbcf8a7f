"""What all figures share: one style, no pyplot state, and text that is never read as mathematics."""

import base64
import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from voidslab.files.output import replacing

BLUE = "#1f5fa8"
ORANGE = "#d9821b"
GREEN = "#2e8b57"
RED = "#b3261e"
GREY = "#666666"
CONCRETE = "#dcdcd7"
FILLER = "#f0d9b5"
INK = "#222222"

_STYLE = {
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "#e4e4e4",
    "axes.axisbelow": True,
    "figure.constrained_layout.wspace": 0.06,
    "legend.frameon": False,
    "text.parse_math": False,
    "svg.fonttype": "none",  # the browser has fonts for more alphabets than matplotlib
    "pdf.fonttype": 42,  # publishers refuse matplotlib's Type 3 fonts
    "svg.hashsalt": "voidslab",
}


@dataclass(frozen=True)
class Picture:
    caption: str
    figure: Figure
    is_sketch: bool = False
    """A sketch shows the input; the others show results."""

    def data_uri(self) -> str:
        svg = io.BytesIO()
        self.figure.savefig(svg, format="svg", dpi=200, bbox_inches="tight", metadata={"Date": None})
        return "data:image/svg+xml;base64," + base64.b64encode(svg.getvalue()).decode()


@contextmanager
def house_style() -> Iterator[None]:
    """Draw and save inside this, whatever the user's own matplotlib settings."""
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        yield


class _Figure(Figure):
    """A notebook shows it, although pyplot does not know of it."""

    def _repr_png_(self) -> bytes:
        png = io.BytesIO()
        with house_style():
            self.savefig(png, format="png", dpi=110, bbox_inches="tight")
        return png.getvalue()


def new_figure(height: float, width: float = 7.0) -> Figure:
    """Sizes are in inches; the default width is that of a printed page's text."""
    return _Figure(figsize=(width, height), layout="constrained")


def save_figure(figure: Figure, path: Path, dpi: int = 300) -> None:
    """In the format of the path's suffix. The default `dpi` is fine enough for print."""
    with house_style(), replacing(path) as scratch:
        figure.savefig(scratch, dpi=dpi)


def deflection_axes(axes: Axes, distance: str, deflection: str) -> None:
    """They take the names of their units."""
    axes.set(xlabel=f"distance [{distance}]", ylabel=f"deflection [{deflection}]")
    axes.invert_yaxis()
    axes.grid()
    axes.legend()
