"""A player's fields in ipywidgets. A mistake is named beside its field and changes nothing."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import ipywidgets as w

from canonlab.core.errors import CanonlabError
from canonlab.drawing.picture import markup
from canonlab.player.film import Field

if TYPE_CHECKING:
    from canonlab.player.player import Player


class FieldControls:
    def __init__(self, player: Player, changed: Callable[[], None]) -> None:
        self.player, self.changed, self.updating = player, changed, False
        self.controls = [(field, self._control(field), w.HTML()) for field in player.fields]
        self._update()
        grow = {"text": "1 1 300px", "slider": "1 1 220px"}
        cells = [
            w.VBox(
                [control, message],
                layout={"flex": grow.get(field.kind, "0 1 auto"), "margin": "0 10px 0 0"},
            )
            for field, control, message in self.controls
        ]
        self.box = w.HBox(cells, layout={"flex_flow": "row wrap"})

    def _control(self, field: Field) -> Any:
        shared = {"description": field.label, "layout": {"width": "auto"}}
        if field.kind == "button":
            button = w.Button(**shared)
            button.on_click(lambda _: self._enter(field, None))
            return button
        if field.kind == "upload":
            control = w.FileUpload(**shared)
        else:
            shared["style"] = {"description_width": "initial"}
            control = {
                "text": lambda: w.Text(
                    continuous_update=False, placeholder="type, then Enter", **shared
                ),
                "choice": lambda: w.Dropdown(**shared),
                "slider": lambda: w.IntSlider(continuous_update=False, **shared),
            }[field.kind]()
        control.observe(lambda change: self._enter(field, change.new), "value")
        return control

    def _enter(self, field: Field, entered: Any) -> None:
        if self.updating or entered == ():
            return
        if field.kind == "upload":
            entered = entered[0].name, bytes(entered[0].content)
        try:
            self.player.change(field.read(entered, self.player.inputs))
        except CanonlabError as error:
            message = next(message for owner, _, message in self.controls if owner is field)
            message.value = (
                '<div role="alert" style="color:var(--jp-error-color1);line-height:1.4;'
                f'max-width:460px;overflow-wrap:anywhere">✗ {markup(str(error)[:400])}</div>'
            )
            message.layout.display = None
        else:
            self._update()
            self.changed()

    def _update(self) -> None:
        """Make every field show the present inputs."""
        self.updating = True
        for field, control, message in self.controls:
            message.value, message.layout.display = "", "none"
            options = field.options(self.player.inputs)
            if field.kind == "choice":
                control.options = options
            if field.kind == "slider":
                with control.hold_trait_notifications():
                    control.min, control.max = options[0], options[-1]
            if field.kind not in ("button", "upload"):
                control.value = field.show(self.player.inputs)
        self.updating = False
