"""A player's fields in ipywidgets. A mistake is named beside its field and changes nothing."""

from collections.abc import Callable
from typing import Any, NamedTuple

import ipywidgets as widgets

from canonlab.core.errors import CanonlabError
from canonlab.drawing.picture import markup
from canonlab.player.film import Field, Playable

# The two values of a widget's `layout.display`.
HIDDEN = "none"
VISIBLE = None

# How a control shares its row, as CSS flex. These kinds grow, and the others keep their own width.
GROWING = {"text": "1 1 300px", "slider": "1 1 220px"}
NOT_GROWING = "0 1 auto"


class FieldWidgets(NamedTuple):
    """A field, the widget in which it is entered, and the place for its error message."""

    field: Field
    control: Any
    message: Any


class FieldControls:
    """The widgets of all the player's fields, in `box`. It calls `changed` for each new film."""

    def __init__(self, player: Playable, changed: Callable[[], None]) -> None:
        self.player = player
        self.changed = changed
        self.updating = False  # True while this class, and not the learner, sets the controls.
        self.controls = [self._connect(field) for field in player.fields]
        self._update()

        cells = []
        for field, control, message in self.controls:
            layout = {"flex": GROWING.get(field.kind, NOT_GROWING), "margin": "0 10px 0 0"}
            cells.append(widgets.VBox([control, message], layout=layout))
        self.box = widgets.HBox(cells, layout={"flex_flow": "row wrap"})

    def _connect(self, field: Field) -> FieldWidgets:
        """Make the field's widgets, and listen for what the learner enters."""
        control = _control_for(field)
        message = widgets.HTML()
        if field.kind == "button":
            control.on_click(lambda _: self._enter(field, None, message))
        else:
            control.observe(lambda change: self._enter(field, change.new, message), "value")
        return FieldWidgets(field, control, message)

    def _enter(self, field: Field, entered: Any, message: Any) -> None:
        """Give the player what was entered. If it is refused, say why in the message."""
        if self.updating or entered == ():  # An upload of no files is an empty tuple.
            return
        if field.kind == "upload":
            file = entered[0]
            entered = (file.name, bytes(file.content))
        try:
            self.player.change(field.read(entered, self.player.inputs))
        except CanonlabError as error:
            message.value = _alert(error)
            message.layout.display = VISIBLE
        else:
            self._update()
            self.changed()

    def _update(self) -> None:
        """Make every field show the present inputs, with no error message."""
        self.updating = True
        for field, control, message in self.controls:
            message.value = ""
            message.layout.display = HIDDEN
            options = field.options(self.player.inputs)
            if field.kind == "choice":
                control.options = options
            if field.kind == "slider":
                # Set both ends at once, because the new min may be above the old max.
                with control.hold_trait_notifications():
                    control.min = options[0]
                    control.max = options[-1]
            if field.kind not in ("button", "upload"):
                control.value = field.show(self.player.inputs)
        self.updating = False


def _control_for(field: Field) -> Any:
    """The widget that suits the field's kind."""
    settings = {"description": field.label, "layout": {"width": "auto"}}
    whole_label = {"description_width": "initial"}  # By default a long label is cut.
    match field.kind:
        case "button":
            return widgets.Button(**settings)
        case "upload":
            return widgets.FileUpload(**settings)
        case "choice":
            return widgets.Dropdown(style=whole_label, **settings)
        case "slider":
            return widgets.IntSlider(continuous_update=False, style=whole_label, **settings)
        case "text":
            return widgets.Text(
                continuous_update=False,
                placeholder="type, then Enter",
                style=whole_label,
                **settings,
            )


def _alert(error: CanonlabError) -> str:
    """The start of the error's message, as HTML that a screen reader announces."""
    text = markup(str(error)[:400])
    return (
        '<div role="alert" style="color:var(--jp-error-color1);line-height:1.4;'
        f'max-width:460px;overflow-wrap:anywhere">✗ {text}</div>'
    )
