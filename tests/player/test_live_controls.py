"""Every control of every lesson's players, driven through its ipywidget."""

from copy import copy

import pytest
from lessons import LESSONS, shown, stem

from canonlab.player.live import LivePlayer
from canonlab.player.player import Player


@pytest.mark.parametrize("lesson", LESSONS, ids=stem)
def test_the_screen_follows_every_control(lesson, caplog):
    players = [copy(thing) for _, thing in shown(lesson) if isinstance(thing, Player)]
    assert players
    for player in players:
        live = LivePlayer(player)
        has_buttons = live.transport.layout.display is None
        assert has_buttons == (len(player) > 1)
        for field, control, message in live.fields.controls:
            film = player.film
            if field.kind == "button":
                control.click()
            elif field.kind == "text":
                for text in ("0, 2, 3, 2", "0 10 11", "a:1 b:2 c:4", "x", "1"):
                    control.value = text
            elif field.kind != "upload":
                for end in (-1, 0):
                    control.value = field.options(player.inputs)[end]
            has_a_choice = len(field.options(player.inputs)) > 1
            if field.kind in ("button", "text") or has_a_choice:
                # The control is connected: it has made a new film, or said why it has not.
                assert player.film is not film or message.value, field.label
            assert live.screen.value == player.frame(0)
            has_buttons |= len(player) > 1
            assert live.transport.layout.display is None or not has_buttons
            live.slider.value = live.slider.max
            assert live.screen.value == player.frame(-1)
            live.go(0)
    assert caplog.records == []  # ipywidgets logs an error in a button's handler.
