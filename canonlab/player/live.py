"""The player in ipywidgets. A step swaps the value of one HTML widget, and nothing else moves."""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets as widgets

from canonlab.drawing.picture import markup
from canonlab.player.controls import HIDDEN, VISIBLE, FieldControls
from canonlab.player.film import Playable, Question
from canonlab.player.page import SPEEDS, USUAL_SPEED, judgement


class LivePlayer:
    """The widgets of one player. `box` holds them all, in four rows.

    screen      the current frame
    transport   the buttons and the slider that move through the film
    quiz        in predict mode, a question and its possible answers
    fields      the controls that change the film's inputs
    """

    def __init__(self, player: Playable) -> None:
        self.player = player
        self.index = 0  # The frame on the screen. The slider counts from 1, and this from 0.

        self.screen = widgets.HTML(layout={"margin": "0"})
        self.slider = self._make_slider()
        self.play = self._make_play_button()
        self.clock = self._make_clock()
        self.predict = self._make_predict_box()
        self.transport = self._make_transport()
        self.quiz = _row(min_height="34px", display=HIDDEN)
        self.fields = FieldControls(player, self.restart)

        rows = [self.screen, self.transport, self.quiz, self.fields.box]
        self.box = widgets.VBox(rows, layout={"max_width": "964px"})
        self.box.add_class("cl-live")
        self.restart()

    def restart(self) -> None:
        """Stop, and show the first frame. The film may be a new one, of another length."""
        self.play.value = False
        self.index = 0
        self.slider.value = 1
        self.slider.max = len(self.player)
        if len(self.player) > 1:  # Once shown it stays, or the fields below it would jump.
            self.transport.layout.display = VISIBLE
        self._show()

    def go(self, index: int) -> None:
        """Show this frame, if there is one with that number."""
        if 0 <= index < len(self.player) and index != self.index:
            self.index = index
            self._show()

    def forward(self) -> None:
        """Go one step on, unless the learner must answer a question first."""
        if self._question():
            self.play.value = False
            first_answer = self.quiz.children[1]  # The question itself comes before it.
            first_answer.focus()
            return
        self.go(self.index + 1)
        if self.index == self._last:
            self.play.value = False

    @property
    def _last(self) -> int:
        return len(self.player) - 1

    def _show(self) -> None:
        self.screen.value = self.player.frame(self.index)
        self.slider.value = self.index + 1
        self._ask()
        # The player remembers recent frames. Draw the next one now, so that it will show at once.
        self.player.frame(min(self.index + 1, self._last))

    def _set_playing(self, playing: bool) -> None:
        if playing and self.index == self._last:
            self.go(0)
        self.play.description = "Pause" if playing else "Play"
        self.clock.playing = playing

    def _tick(self) -> None:
        if self.play.value:
            self.forward()

    # Predict mode.

    def _question(self) -> Question | None:
        """The question that must be answered at this frame, if there is one."""
        question_at = self.player.film.question
        if question_at is None or not self.predict.value:
            return None
        return question_at(self.index)

    def _ask(self) -> None:
        if not self.predict.value:
            self.quiz.layout.display = HIDDEN
            return
        self.quiz.layout.display = VISIBLE
        question = self._question()
        if question is None:
            advice = "Press Next. The player stops when there is something to predict."
            self._fill_quiz(widgets.HTML(advice))
            return
        buttons = [
            _button(option, partial(self._answer, number))
            for number, option in enumerate(question.options)
        ]
        self._fill_quiz(widgets.HTML(f"<b>{markup(question.prompt)}</b>"), *buttons)

    def _answer(self, chosen: int) -> None:
        question = self._question()
        if question is None:
            return
        self.play.value = False
        self.go(self.index + 1)
        verdict = markup(judgement(question, chosen))
        self._fill_quiz(widgets.HTML(f'<b role="status">{verdict}</b>'))

    def _fill_quiz(self, *children: Any) -> None:
        old_children = self.quiz.children
        self.quiz.children = children
        for child in old_children:
            child.close()  # A widget stays in memory until it is closed.

    # Making the widgets.

    def _make_slider(self) -> Any:
        slider = widgets.IntSlider(
            value=1,
            min=1,
            max=len(self.player),
            description="Step",
            continuous_update=False,
            style={"description_width": "initial"},
            layout={"flex": "1 1 180px", "width": "auto"},
        )
        slider.observe(lambda change: self.go(change.new - 1), "value")
        return slider

    def _make_play_button(self) -> Any:
        button = widgets.ToggleButton(description="Play", layout={"width": "66px"})
        button.observe(lambda change: self._set_playing(change.new), "value")
        return button

    def _make_clock(self) -> Any:
        """The browser keeps the time. This hidden widget counts while the Play button is down."""
        clock = widgets.Play(max=10**9, interval=SPEEDS[USUAL_SPEED], layout={"display": HIDDEN})
        clock.observe(lambda _: self._tick(), "value")
        return clock

    def _make_speed_menu(self) -> Any:
        menu = widgets.Dropdown(
            options=SPEEDS,
            value=SPEEDS[USUAL_SPEED],
            description="Speed",
            style={"description_width": "initial"},
            layout={"width": "120px"},
        )
        widgets.dlink((menu, "value"), (self.clock, "interval"))  # The clock follows the menu.
        return menu

    def _make_predict_box(self) -> Any:
        checkbox = widgets.Checkbox(
            value=self.player.predict, description="Predict", indent=False, layout={"width": "80px"}
        )
        checkbox.observe(lambda _: self._ask(), "value")
        return checkbox

    def _make_transport(self) -> Any:
        controls = [
            _button("First", lambda: self.go(0)),
            _button("Back", lambda: self.go(self.index - 1)),
            self.play,
            _button("Next", self.forward),
            _button("Last", lambda: self.go(self._last)),
            self.slider,
            self._make_speed_menu(),
        ]
        if self.player.film.question:
            controls.append(self.predict)
        controls.append(self.clock)
        return _row(*controls, display=HIDDEN)


def _row(*children: Any, **layout: str) -> Any:
    return widgets.HBox(
        children, layout={"align_items": "center", "flex_flow": "row wrap", **layout}
    )


def _button(label: str, action: Callable[[], None]) -> Any:
    button = widgets.Button(description=label, layout={"width": "auto", "min_width": "58px"})
    button.on_click(lambda _: action())
    return button
