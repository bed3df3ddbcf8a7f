"""Draw a deflected floor, or one of its modes, and read it with a click."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np
import pyvista

from voidslab.floors.plan.parts import Rectangle
from voidslab.floors.views.quantities import last_stage, loads_name
from voidslab.floors.views.surface import surface_mesh
from voidslab.model.arrays import Floats
from voidslab.model.units import LENGTH
from voidslab.views.formatting import DisplayUnits
from voidslab.views.viewer.colouring import scale_for
from voidslab.views.viewer.controls import Controls
from voidslab.views.viewer.drawing import PLACE, Drawing, Key, Layer, Mark, Panel
from voidslab.views.viewer.lettering import INK
from voidslab.views.viewer.shapes import joined
from voidslab.views.viewer.wording import short_number

if TYPE_CHECKING:
    from voidslab.floors.plate.solved import SolvedPlate

_TOWARD_EYE = (-0.55, -1.0, 0.75)
# Of the shorter side.
_LARGEST_MOVE = 0.07
_COLUMN_LENGTH = 0.16
_ZONE = "#00a05a"
_SUPPORT = "#5b2a86"
_COLUMN = "#8a8a86"


class FloorScene:
    """Mode 0 is the deflection under the loads."""

    def __init__(self, plate: SolvedPlate) -> None:
        self.plate = plate
        self._size = min(plate.plan.size)
        self._floor = pyvista.from_meshio(surface_mesh(plate)).extract_surface(algorithm="dataset_surface")
        self._unit = DisplayUnits(plate.plan.units).small.length

    def surface(self, mode: int) -> Any:
        """Magnified. Its points carry what is `shown`."""
        floor: Any = self._floor.copy()
        floor[PLACE] = floor.points.copy()
        floor["shown"] = floor[f"mode_{mode}"] if mode else floor["deflection"] / LENGTH.units[self._unit]
        floor.points[:, 2] = -self._magnification(mode) * floor[f"mode_{mode}" if mode else "deflection"]
        return floor

    def drawing(self, mode: int) -> Drawing:
        plan = self.plate.plan
        floor = self.surface(mode)
        values = floor["shown"]
        largest = 1.0 if mode else self.plate.max_deflection / LENGTH.units[self._unit]  # it may lie between points
        title = f"mode {mode}, scaled to 1" if mode else f"deflection, downward [{self._unit}]"
        lift = np.array([0, 0, 1e-3 * self._size])
        layers = [Layer(floor, values=values, is_shaded=True), Layer(_outline(floor).translate(lift), INK, width=1.5)]
        legend = []
        for depth in {depth for _, depth in plan.zones}:
            inside = (floor["voided"] == 0) & np.isclose(floor["depth"], plan.solid_slab(depth).whole_depth)
            if inside.any():
                layers.append(Layer(_outline(floor.extract_cells(inside)).translate(2 * lift), _ZONE, width=2.5))
                legend = [Key("━━", _ZONE, "solid zone")]
        for line in plan.supported_lines.values():
            (x0, x1), (y0, y1) = line
            layers.append(Layer(pyvista.Line((x0, y0, 0), (x1, y1, 0)).translate(3 * lift), _SUPPORT, width=5))
        if plan.supported_lines:
            legend.append(Key("━━", _SUPPORT, "wall or supported edge"))
        if plan.each_column:
            columns = [self._column(column.footprint, mode) for column in plan.each_column]
            layers.append(Layer(joined(columns), _COLUMN, is_shaded=True))
            legend.append(Key("■", _COLUMN, "column"))
        peak = Mark(floor.points[values.argmax()] if mode else self._largest(), "peak")
        scale = scale_for(np.append(values, largest), title)
        panels = [Panel(floor, layers, [peak])]
        return Drawing(plan.title, self._caption(mode), panels, legend, scale, _TOWARD_EYE, self._extent)

    def reading(self, place: Floats, mode: int) -> Iterator[str]:
        """What a click shows. The place is rounded, so that it can be typed into `--at`."""
        plan = self.plate.plan
        size = LENGTH.units[plan.units]
        step = size * 10.0 ** np.floor(np.log10(self._size / size / 100))
        x, y = np.clip(np.round(place[:2] / step) * step, 0, plan.size).tolist()
        if np.isnan(self.plate.surface([x], [y], mode).item()):  # rounded into an opening
            x, y = np.clip(place[:2], 0, plan.size).tolist()
        yield f"x, y = {plan.place((x, y))}"
        if mode:
            yield f"mode {mode}: {self.plate.surface([x], [y], mode).item():.3f} of its peak"
            return
        point = self.plate.at(x, y)
        units = DisplayUnits(plan.units).large
        yield f"deflection: {short_number(point.w / LENGTH.units[self._unit])} {self._unit}"
        for names, arm in ((("Mx", "My", "Mxy"), 1), (("Qx", "Qy", "Nx", "Ny", "Nxy"), 0)):
            for name in (name for name in names if point.forces[name]):
                force = round(point.forces[name] / units.scale(1, arm - 1), 3)
                yield f"{name}: {short_number(force)} {units.label(1, arm)}/{units.length}"
        if point.unbounded:
            yield "Here the forces depend on the mesh"
        else:
            yield f"mesh error: {max(0.001, *point.error.values()):.1%} of the floor's largest"

    def _extent(self) -> Floats:
        """Every mode fits."""
        x, y = self.plate.plan.size
        bounds = (0, x, 0, y, -_COLUMN_LENGTH * self._size, _LARGEST_MOVE * self._size)
        return np.array(pyvista.Box(bounds=bounds).points, dtype=float)

    def _largest(self) -> Floats:
        peak = self.plate.largest_deflection
        return np.array([*peak.at, -self._magnification(0) * peak.value])

    def _column(self, footprint: Rectangle, mode: int) -> Any:
        """Its head shows through the floor."""
        head = -self._magnification(mode) * np.nanmin(self.plate.surface(*footprint, mode)) + 0.005 * self._size
        return pyvista.Box(bounds=(*footprint[0], *footprint[1], -_COLUMN_LENGTH * self._size, head))

    def _magnification(self, mode: int) -> float:
        largest = 1.0 if mode else abs(self.plate.max_deflection) or 1.0
        return float(f"{_LARGEST_MOVE * self._size / largest:.1g}")

    def _caption(self, mode: int) -> list[str]:
        plate = self.plate
        if mode:
            error = max(plate.solution.frequency_errors[mode - 1], 0.001)
            state = " of the uncracked floor" if plate.plan.cracking else ""
            return [f"Mode {mode}{state}: {plate.frequencies[mode - 1]:.4g} Hz ± {error:.1%}"]
        peak = plate.largest_deflection
        error = max(plate.convergence.error, 0.001)
        size = f"{short_number(peak.value / LENGTH.units[self._unit])} {self._unit} ± {error:.1%}"
        subject = f"{last_stage(plate).capitalize()} deflection under {loads_name(plate.plan)}"
        caveat = "; the method's own uncertainty is far larger" if plate.plan.cracking else ""
        return [
            f"{subject}, magnified × {short_number(self._magnification(0))}",
            f"Largest deflection {size}, at {plate.plan.place(peak.at)}{caveat}",
        ]


def _outline(shape: Any) -> Any:
    return shape.extract_feature_edges(non_manifold_edges=False, feature_edges=False, manifold_edges=False)


class FloorWindow:
    """It has a button for the deflection and for each mode."""

    def __init__(self, plate: SolvedPlate, mode: int) -> None:
        self._scene = FloorScene(plate)
        self._mode = mode
        names = {"0": "deflection"} if plate.plan.is_loaded else {}
        names |= {str(k): f"{k}: {frequency:.3g} Hz" for k, frequency in enumerate(plate.frequencies, 1)}
        self.controls = Controls(plate.plan.title, 1, len(names) + 1, self._read)
        self.controls.choice(names, str(mode), self._choose)
        self.controls.heading("Shape")
        self.controls.paint(self._scene.drawing(mode), aim=True)
        self.controls.say("Click the floor to read it. Drag to turn it, scroll to zoom, and press q to close.")

    def _choose(self, key: str) -> None:
        self._mode = int(key)
        self.controls.paint(self._scene.drawing(self._mode), aim=False)
        self.controls.render()

    def _read(self, _panel: int, place: Floats) -> str:
        return "\n".join(self._scene.reading(place, self._mode))
