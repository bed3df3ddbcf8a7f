"""The interactive window of one or more stress results."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from voidslab.calibration.fitted_alpha0 import FittedAlpha0
from voidslab.errors import InputError, VoidslabError
from voidslab.fem.stress.reader import Reader
from voidslab.model.arrays import Floats
from voidslab.model.load_cases import PLANK_LOADS, SLAB_LOADS, STEEL, STRESS_COMPONENTS, given_load, slab_load
from voidslab.model.slab import Slab
from voidslab.views.viewer import wording
from voidslab.views.viewer.background import Background, Job
from voidslab.views.viewer.controls import Controls
from voidslab.views.viewer.lettering import INK
from voidslab.views.viewer.scene import Scene
from voidslab.views.viewer.shapes import Plane
from voidslab.views.viewer.sliders import SliderPanel, Variation
from voidslab.views.viewer.stress_drawing import cut_text, leading, scenes_of, stress_drawing

if TYPE_CHECKING:
    from voidslab.fem.stress.display import Drawable
    from voidslab.fem.stress.readings import PointStress
    from voidslab.fem.stress.result import Stresses

_TICK = 10  # milliseconds
_HINT = "Click the concrete to read its stresses. Drag to turn it, scroll to zoom, and press q to close."
_SLIDER_HINT = "Move a slider to change the slab, and press s to save it. Click the concrete to read its stresses."


class Window:
    """Another load, or another slab of the `variation`, is solved in the background while the last picture stays."""

    def __init__(self, shown: Drawable, variation: Variation | None = None) -> None:
        first = shown.results[0]
        self._first_case = first.case
        self._display = replace(shown.display, component=shown.display.component or first.case.component)
        self._scenes = scenes_of(shown.results)
        self._solved = {first.case.name: self._scenes}
        self._load = first.case.name
        self._slabs = [result.model for result in shown.results if isinstance(result.model, Slab)]
        self._cut = leading(self._scenes).middle_cut()
        self._toward_eye = leading(self._scenes).toward_eye(deformed=self._display.deformed)
        self._clicked: dict[int, PointStress] = {}
        self._refusal = ""
        self._variation = variation
        self._background = Background() if self._slabs else None
        self._add_controls()
        self._paint(aim=True)
        self._place_plane()

    @property
    def results(self) -> list[Stresses]:
        """Those in the picture, with the point that was clicked last."""
        results = [scene.result for scene in self._scenes]
        for number, reading in self._clicked.items():
            results[number] = replace(results[number], probes=(reading,))
        return [replace(result, display=self._shown_display) for result in results]

    def run(self) -> None:
        """Returns when the window is closed."""
        interactor: Any = self.controls.plotter.iren
        try:
            interactor.initialize()
            interactor.add_observer("TimerEvent", lambda *_: self.collect())
            interactor.create_timer(_TICK)
            self.controls.run()
        finally:
            self.close()

    def close(self) -> None:
        if self._background:
            self._background.stop()

    def choose_load(self, load: str) -> None:
        self._load = load
        if load in self._solved and self._background:
            self._background.cancel()
            self._show(self._solved[load])
        elif self._background:
            self._ask()
        self.controls.render()

    def change(self, **display: Any) -> None:
        self._display = replace(self._display, **display)
        self._paint(aim=self._turn_section())
        self.controls.render()

    def set_cut(self, cut: Plane | None) -> None:
        is_toggled = (cut is None) != (self._cut is None)
        self._cut = cut
        if is_toggled:
            self._place_plane()
        self.change()

    def collect(self) -> bool:
        """Show what the background has solved, if anything."""
        outcome = self._background and self._background.outcome()
        if isinstance(outcome, str):
            self._refuse(outcome)
            self._load = self._scenes[0].result.case.name
            self._light_load(self._load)
        elif outcome:
            scenes = scenes_of(outcome)
            if [result.model for result in outcome] == self._slabs:
                self._solved[outcome[0].case.name] = scenes
            self._show(scenes)
        if outcome:
            self.controls.render()
        return bool(outcome)

    def save(self) -> None:
        """The slab of the picture, whatever the sliders have asked for since."""
        slab = self._scenes[0].result.model
        assert self._variation and isinstance(slab, Slab)
        try:
            self.controls.say(f"The slab is saved as {self._variation.save(slab)}")
        except VoidslabError as error:
            self.controls.say(str(error), is_alarm=True)
        self.controls.render()

    def _add_controls(self) -> None:
        results = [scene.result for scene in self._scenes]
        first = results[0]
        loads = dict.fromkeys([*(SLAB_LOADS if self._slabs else PLANK_LOADS), first.case.name])
        has_steel = all(result.field.steel for result in results)
        components = (*STRESS_COMPONENTS, STEEL) if has_steel else STRESS_COMPONENTS
        title = ", ".join(result.name for result in results)
        rows = len(loads) + len(components) + 5
        self.controls = controls = Controls(title, len(results), rows, self._read, has_side=bool(self._variation))
        if self._cut:
            controls.button("cut", lambda on: self.set_cut(leading(self._scenes).middle_cut() if on else None), on=True)
        controls.button("deformed", lambda on: self.change(deformed=on), on=self._display.deformed)
        controls.heading("Shape")
        names = {key: wording.component_name(first, key).removesuffix(" stress") for key in components}
        chosen = self._display.component or ""
        self._light_component = controls.choice(names, chosen, lambda key: self.change(component=key))
        controls.heading("Stress")
        self._light_load = controls.choice({load: load for load in loads}, first.case.name, self.choose_load)
        controls.heading("Load")
        self.sliders = None
        if self._variation:
            self.sliders = SliderPanel(controls, self._variation.sliders, self._vary)
            controls.plotter.add_key_event("s", self.save)

    def _vary(self, values: Sequence[float]) -> None:
        assert self._variation
        try:
            self._slabs = [self._variation.slab_at(values)]
        except InputError as error:
            self._refuse(str(error).removeprefix("void."))
            return
        self._solved = {}
        self._refusal = ""
        self._ask()

    def _ask(self) -> None:
        assert self._background
        jobs = []
        for slab, scene in zip(self._slabs, self._scenes, strict=True):
            last = scene.result
            if self._load in SLAB_LOADS:
                case = slab_load(self._load, slab.whole_depth, self._slabs[0].units)
            else:
                case = given_load(self._first_case.forces, slab.whole_depth)
            is_calibrated = last.model == slab and isinstance(last.alpha0, FittedAlpha0)
            alpha0: Any = last.alpha0 if is_calibrated else FittedAlpha0(slab)
            jobs.append(Job(slab, case, last.convergence.tolerance, alpha0))
        self._background.ask(jobs)
        self.controls.say("Solving...")

    def _refuse(self, reason: str) -> None:
        self._refusal = f"{reason} The picture is that of the last slab that could be solved." if self.sliders else ""
        self.controls.say(self._refusal or reason, is_alarm=True)

    def _show(self, scenes: list[Scene]) -> None:
        """The cut and the camera stay, unless the model no longer fits the view."""
        before = self._scenes
        self._scenes = scenes
        case = scenes[0].result.case
        if case.name != before[0].result.case.name:
            self._display = replace(self._display, component=case.component)
            self._light_component(case.component)
        is_resized = not np.allclose(leading(scenes).shapes.bounds, leading(before).shapes.bounds)
        self._paint(aim=self._turn_section() or is_resized, turn=not leading(scenes).is_solid)
        if is_resized:
            self._place_plane()

    def _turn_section(self) -> bool:
        """A section is turned to show its warping, and back again. Returns whether it was."""
        scene = leading(self._scenes)
        toward_eye = scene.toward_eye(deformed=self._display.deformed)
        if scene.is_solid or toward_eye == self._toward_eye:
            return False
        self._toward_eye = toward_eye
        return True

    def _paint(self, *, aim: bool, turn: bool = True) -> None:
        """Without `turn`, aiming keeps the direction that the user has chosen."""
        status = _SLIDER_HINT if self._variation else _HINT
        self._shown_display = self._display
        try:
            for scene in self._scenes:
                Reader(scene.result, normalize=self._display.normalize)  # it refuses what cannot be normalised
        except InputError:
            self._shown_display = replace(self._display, normalize=False, limits=None)
            status = "This load leaves the top face above a rib unstressed, so its stresses are not normalised."
        drawing = stress_drawing(self._scenes, self._shown_display, self._cut, self._toward_eye)
        if not turn:
            drawing = replace(drawing, toward_eye=[-share for share in self.controls.stage.views[0].camera.direction])
        self._clicked = {}
        self.controls.paint(drawing, aim=aim)
        first = self._scenes[0].result
        if self.sliders and isinstance(first.alpha0, FittedAlpha0):
            self.sliders.show_figures(first.alpha0.calibration, along_x=first.case.is_along_x)
        warnings = [warning for scene in self._scenes for warning in scene.result.convergence.warnings]
        warnings += first.model.warnings if self.sliders else ()
        if self._background and self._background.is_busy:
            status = "Solving..."
        alarm = self._refusal or " ".join(warnings[:1])
        self.controls.say(alarm or status, is_alarm=bool(alarm))

    def _place_plane(self) -> None:
        plotter = self.controls.plotter
        plotter.clear_plane_widgets()
        if not self._cut:
            return
        scene = leading(self._scenes)
        self.controls.activate(self.controls.stage.views[self._scenes.index(scene)])
        widget = plotter.add_plane_widget(
            self._plane_released,
            normal=self._cut.normal,
            origin=self._cut.origin,
            bounds=scene.shapes.bounds,
            factor=1.1,
            color=INK,
            outline_opacity=0.15,
            test_callback=False,
        )

        def dragged(*_: object) -> None:
            plane = Plane(np.array(widget.GetNormal()), np.array(widget.GetOrigin()))
            self.controls.say(f"Let go to {cut_text(scene.result, plane)}")

        widget.SetHandleSize(0.004)
        widget.AddObserver("InteractionEvent", dragged)

    def _plane_released(self, normal: Sequence[float], origin: Sequence[float]) -> None:
        """A click on the cut also reaches the plane, and must keep its reading."""
        cut = Plane(np.array(normal), np.array(origin))
        if self._cut is None or not np.allclose(cut, self._cut, rtol=0, atol=1e-9):
            self.set_cut(cut)

    def _read(self, panel: int, place: Floats) -> str:
        result = self._scenes[panel].result
        if result.field.neighbours:  # the cells beside it repeat the one in the middle
            width = np.ptp(result.field.solution.bounds[:, 1])
            place = place - [0, width * np.clip(round(place[1] / width), -1, 1), 0]
        normalize = self._shown_display.normalize
        reading = Reader(result, normalize=normalize).nearest(place)
        self._clicked = {panel: reading}
        return "\n".join(wording.reading_lines(result, reading, normalize=normalize))
