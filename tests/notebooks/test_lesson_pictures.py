"""Every picture and player that a lesson shows is legible, and survives whatever is typed."""

import gzip
from copy import copy
from xml.etree import ElementTree

import pytest
from lessons import LESSONS, flaws, sample, shown, stem

from canonlab import CanonlabError
from canonlab.drawing.canvas import Canvas
from canonlab.player.player import Player

AWKWARD = [
    *["", " ", "0", "1", "2", "-1", "x", "xxx", "0 1", "0, 0", "1, 1", "3", "0 10 11", "00 1"],
    *["1, 2, 2, 3", "0 01", "1.5", "nan", "a:0", "a:1", "a:1 a:2", "a:-1 b:2", "a:1e400 b:1"],
    *["<script>&amp;</script>", '"\\N{x}"; \\', "a\0b\n", "😀é漢 ²", "9" * 5000, "01" * 300],
    *["1," * 300, "<i>:1 </svg>:2", "w" * 200 + " z", "0,1;ab", "999999999", "0," * 400 + "2"],
]
A_PATH = __file__  # For a field that asks for a file.
UPLOADS = [
    *[("a.txt", text.encode()) for text in AWKWARD],
    ("b", b"\xff\0"),
    ("c.gz", gzip.compress(b"<script>&amp;</script>")),
]


def players(lesson):
    """One copy of each kind of player in the lesson."""
    found = {(t.make, t.film.title): t for _, t in shown(lesson) if isinstance(t, Player)}
    return found.values()


def assert_draws(player, entered):
    for picture in sample(player, 3).values():
        tags = {node.tag.split("}")[1] for node in ElementTree.fromstring(picture.svg).iter()}
        assert not tags & {"script", "i"}, (player.film.title, entered)


@pytest.mark.parametrize("lesson", LESSONS, ids=stem)
def test_no_text_is_clipped_or_overlaps(browser, lesson):
    pictures = {
        f"{line}, frame {i}": picture
        for line, thing in shown(lesson)
        for i, picture in sample(thing, 24).items()
    }
    assert pictures
    assert flaws(browser, pictures) == []


def test_clipped_and_overlapping_text_is_found(browser):
    canvas = Canvas(100, 100, "bad")
    canvas.text(10, 20, "one")
    canvas.text(14, 22, "two")
    canvas.text(80, 60, "three")
    assert flaws(browser, {"p": canvas}) == ['p: "two" overlaps "one"', 'p: "three" is clipped']


@pytest.mark.parametrize("lesson", LESSONS, ids=stem)
@pytest.mark.slow
def test_whatever_is_entered_is_drawn_or_refused(lesson):
    assert players(lesson)
    for original in players(lesson):
        for field in original.fields:
            options = list(field.options(original.inputs))
            ends = [original.film.draw(index) for index in (0, len(original) - 1)]
            targets = [target for frame in ends for target in frame.targets]
            clicks = [target.value for target in targets if target.field == field.label]
            entries = {
                "click": clicks[:6] + clicks[6:][-6:],
                "text": [*AWKWARD, A_PATH, field.show(original.inputs)],
                "upload": UPLOADS,
                "button": [None],
            }.get(field.kind, options[:12] + options[12:][-1:])
            accepted = 0
            for entered in entries:
                player = copy(original)
                try:
                    player.change(field.read(entered, player.inputs))
                    accepted += 1
                except CanonlabError:
                    pass  # The player must still draw.
                assert_draws(player, entered)
                for other in player.fields:  # The other controls can show the new inputs.
                    now = other.show(player.inputs)
                    if other.kind in ("choice", "slider"):
                        assert now in other.options(player.inputs), (other.label, entered)
            if field.kind != "button":  # Undo is rightly refused before the first move.
                assert accepted, f"{field.label} refuses everything in {original.film.title}"
