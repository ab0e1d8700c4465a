"""The player in ipywidgets. A step swaps the value of one HTML widget, and nothing else moves."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

import ipywidgets as w

from canonlab.drawing.picture import markup
from canonlab.player.controls import FieldControls
from canonlab.player.page import SPEEDS, judgement

if TYPE_CHECKING:
    from canonlab.player.player import Player


def _row(*children: Any, **layout: str) -> Any:
    return w.HBox(children, layout={"align_items": "center", "flex_flow": "row wrap", **layout})


def _button(label: str, action: Any) -> Any:
    button = w.Button(description=label, layout={"width": "auto", "min_width": "58px"})
    button.on_click(lambda _: action())
    return button


class LivePlayer:
    def __init__(self, player: Player) -> None:
        self.player, self.index = player, 0
        self.screen = w.HTML(layout={"margin": "0"})
        self.slider = w.IntSlider(
            1, min=1, max=len(player), description="Step", continuous_update=False,
            style={"description_width": "initial"}, layout={"flex": "1 1 180px", "width": "auto"},
        )  # fmt: skip
        self.slider.observe(lambda change: self.go(change.new - 1), "value")
        self.play = w.ToggleButton(description="Play", layout={"width": "66px"})
        self.play.observe(lambda change: self._playing(change.new), "value")
        # The browser keeps time: this hidden widget counts while Play is down.
        self.clock = w.Play(max=10**9, interval=SPEEDS["1×"], layout={"display": "none"})
        self.clock.observe(lambda _: self.forward() if self.play.value else None, "value")
        speed = w.Dropdown(
            options=SPEEDS, value=SPEEDS["1×"], description="Speed",
            style={"description_width": "initial"}, layout={"width": "120px"},
        )  # fmt: skip
        w.dlink((speed, "value"), (self.clock, "interval"))
        self.predict = w.Checkbox(
            player.predict, description="Predict", indent=False, layout={"width": "80px"}
        )
        self.predict.observe(lambda _: self._ask(), "value")
        self.quiz = _row(min_height="34px", display="none")
        self.transport = _row(
            _button("First", lambda: self.go(0)),
            _button("Back", lambda: self.go(self.index - 1)),
            self.play,
            _button("Next", self.forward),
            _button("Last", lambda: self.go(len(player) - 1)),
            self.slider, speed, *([self.predict] if player.film.question else []), self.clock,
            display="none",
        )  # fmt: skip
        self.fields = FieldControls(player, self.restart)
        self.box = w.VBox(
            [self.screen, self.transport, self.quiz, self.fields.box], layout={"max_width": "964px"}
        )
        self.box.add_class("cl-live")
        self.restart()

    def restart(self) -> None:
        self.play.value, self.index = False, 0
        self.slider.value = 1
        self.slider.max = len(self.player)
        if len(self.player) > 1:  # Once shown it stays, or the fields below it would jump.
            self.transport.layout.display = None
        self._show()

    def go(self, index: int) -> None:
        if 0 <= index < len(self.player) and index != self.index:
            self.index = index
            self._show()

    def forward(self) -> None:
        """One step on, unless a prediction is owed first."""
        if self._question():
            self.play.value = False
            self.quiz.children[1].focus()
            return
        self.go(self.index + 1)
        if self.index == len(self.player) - 1:
            self.play.value = False

    def _show(self) -> None:
        self.screen.value = self.player.frame(self.index)
        self.slider.value = self.index + 1
        self._ask()
        upcoming = min(self.index + 1, len(self.player) - 1)
        self.player.frame(upcoming)  # Ready before it is asked for.

    def _playing(self, playing: bool) -> None:
        if playing and self.index == len(self.player) - 1:
            self.go(0)
        self.play.description = "Pause" if playing else "Play"
        self.clock.playing = playing

    def _question(self) -> Any:
        ask = self.player.film.question
        return ask(self.index) if ask and self.predict.value else None

    def _ask(self) -> None:
        self.quiz.layout.display = None if self.predict.value else "none"
        if question := self._question():
            buttons = [_button(o, partial(self._answer, i)) for i, o in enumerate(question.options)]
            self._offer(w.HTML(f"<b>{markup(question.prompt)}</b>"), *buttons)
        elif self.predict.value:
            self._offer(w.HTML("Press Next. The player stops when there is something to predict."))

    def _answer(self, chosen: int) -> None:
        if question := self._question():
            self.play.value = False
            self.go(self.index + 1)
            self._offer(w.HTML(f'<b role="status">{markup(judgement(question, chosen))}</b>'))

    def _offer(self, *children: Any) -> None:
        old, self.quiz.children = self.quiz.children, children
        for child in old:
            child.close()
