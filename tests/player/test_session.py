"""Python's side of a live player, driven by the requests that the front end sends."""

import json
import re
from copy import copy
from xml.etree import ElementTree

import pytest
from lessons import LESSONS, click, shown, stem

import canonlab as cl
from canonlab.player import session
from canonlab.player.player import Player
from canonlab.player.session import Session


def ask(player, **request):
    """The reply, after a journey as JSON in UTF-8."""
    reply = Session(player).answer(request)
    return json.loads(json.dumps(reply, ensure_ascii=False).encode())


def players_of(lesson):
    players = [thing for _, thing in shown(lesson) if isinstance(thing, Player)]
    assert players
    return players


def assert_shows_a_new_film(reply, player, old_film):
    assert player.film is not old_film
    film = reply["film"]
    assert (film["size"], film["edition"]) == (len(player), player.edition)
    (frame,) = film["frames"]
    assert frame["index"] == film["start"]
    assert frame["picture"] == re.sub("<style>.*?</style>", "", player.frame(film["start"]))


@pytest.mark.parametrize("lesson", LESSONS, ids=stem)
def test_every_field_makes_a_new_film_or_says_why_not(lesson):
    for original in players_of(lesson):
        for field in Session(original).opening()["fields"]:
            texts = ["0, 2, 3, 2", "0 10 11", "a:1 b:2 c:4", "x", "1"]
            entries = {"text": texts, "button": [None]}.get(field["kind"], field["options"][-2:])
            for entered in entries:
                player = copy(original)
                reply = ask(player, kind="enter", label=field["label"], value=entered)
                if "error" in reply:
                    assert player.film is original.film
                    assert field["kind"] in ("text", "button"), reply
                else:
                    assert_shows_a_new_film(reply, player, original.film)


@pytest.mark.parametrize("lesson", LESSONS, ids=stem)
def test_every_example_works_and_the_original_comes_back(lesson):
    for original in players_of(lesson):
        player = copy(original)
        for name in reversed(player.examples):
            before = player.film
            assert_shows_a_new_film(ask(player, kind="example", name=name), player, before)
        assert repr(player) == repr(original)


@pytest.mark.parametrize("lesson", LESSONS, ids=stem)
def test_whatever_looks_clickable_has_a_label_and_answers(lesson):
    for original in players_of(lesson):
        # A lookup table shows its message only once it is filled.
        index = len(original) - 1 if original.film.title == "A lookup table" else 0
        svg = ElementTree.fromstring(original.frame(index))
        buttons = svg.findall(".//*[@role='button']")
        assert bool(buttons) == any(field.kind == "click" for field in original.fields)
        labels = [button.get("aria-label") for button in buttons]
        assert all(labels) and len(set(labels)) == len(labels)
        for button in buttons[:3] + buttons[-3:]:
            player = copy(original)
            reply = ask(player, kind="click", index=index, key=button.get("data-key"))
            assert_shows_a_new_film(reply, player, original.film)
        assert 'role="button"' not in original.picture(index).svg  # A still offers nothing.


@pytest.mark.parametrize(
    ("name", "labels", "chosen"),
    [
        ("half-of-successor", ["depth 4"], {"k": 4}),
        ("generalized-half-of-successor", ["depth 2"], {"k": 2}),
        ("min-cw-recurrence", ["depth 5"], {"k": 5}),
        ("consecutive-values", ["leaf k"], {"a": "100"}),
        ("longer-is-lesser", ["leaf f", "leaf e"], {"x": "00001", "y": "11"}),
        ("longers-prefix-is-lesser", ["leaf j", "leaf b"], {"x": "000000", "y": "0011"}),
        ("decoder-invariant", ["leaf f", "pass 2"], {"z": "00001", "n": 2}),
        ("mirror", ["leaf E"], {"z": "1110"}),
    ],
)
def test_a_click_chooses_a_proofs_example_and_keeps_the_line(name, labels, chosen):
    player = cl.prove(name)
    for label in labels:
        assert click(player, label, index=1) == 1
    assert repr(player) == repr(cl.prove(name, **chosen))


def test_two_clicks_exchange_two_leaves_of_the_rival_tree():
    player = cl.prove("exchange", {"a": "0", "b": "10", "c": "11"})
    click(player, "leaf a")
    click(player, "leaf c")
    assert player.inputs["tree"].codewords == {"c": "0", "b": "10", "a": "11"}


@pytest.mark.parametrize("play", [cl.step_decoder, cl.step_row_decoder, cl.step_table])
def test_a_click_flips_just_that_bit(play):
    player = play("abcd", "00 01 10")
    click(player, "Flip bit 3,", len(player) - 1)
    assert player.inputs["bits"] == "000010"


def test_a_click_on_the_last_frame_shows_the_new_result_however_long_the_film_becomes():
    sizes = set()
    for position in range(12):
        player = cl.step_decoder(bits="010101000001")
        assert click(player, f"Flip bit {position},", len(player) - 1) == len(player) - 1
        sizes.add(len(player))
    assert max(sizes) > len(cl.step_decoder(bits="010101000001"))


@pytest.mark.parametrize("leaf", "dakihcbfjg")  # Every leaf but the least deep.
def test_the_proof_holds_while_it_waits_for_the_second_leaf(leaf):
    player = cl.prove("longer-is-lesser")
    click(player, f"leaf {leaf}")
    assert player.film.title.endswith("the proof")


def test_a_clicked_bit_of_a_long_message_stays_in_view_with_its_outcome():
    for position in range(0, 110, 7):
        player = cl.step_bit_flip(position=position)
        shown_frame = click(player, f"Flip bit {position + 1},")
        assert shown_frame == len(player) - 1
        assert f"Flip bit {position + 1}," in player.frame(shown_frame)


@pytest.mark.parametrize(
    "player",
    [
        cl.step_decoder(),
        cl.step_row_decoder(),
        cl.step_increment_and_shift(),
        cl.step_min_cw(),
        cl.explore_counts(),
        cl.explore_trees(),
        cl.step_table(),
        cl.step_parsing(),
        cl.step_package_merge(),
        cl.step_header(),
        cl.step_both_decoders(),
        cl.step_bit_flip(),
    ],
    ids=lambda player: player.film.title,
)
def test_a_symbols_places_are_linked(player):
    links = re.findall(r'data-symbol="(\d+)" data-name="([^"]*)"', player.frame(-1))
    assert links
    assert len(set(links)) == len(dict(links)) == len({name for _, name in links})
    assert all(links.count(link) > 1 for link in links)


def test_symbols_that_look_the_same_are_not_linked():
    frame = cl.step_decoder(cl.Code.from_counts([2], [1, "1"])).frame(0)
    assert len(set(re.findall(r'data-symbol="(\d+)" data-name="1"', frame))) == 2


def test_a_request_for_an_old_film_gets_the_new_one():
    player = cl.step_min_cw()
    old = player.edition
    assert ask(player, kind="frames", edition=old, indices=[5])["frames"][0]["index"] == 5
    player.enter("Counts per length", "2")
    assert ask(player, kind="frames", edition=old, indices=[5])["film"]["size"] == 1


def test_a_late_click_or_choice_changes_nothing():
    player = cl.step_table("ab", "01")
    film = player.film
    ask(player, kind="click", index=999, key="bit 7")
    assert "cannot be 5" in ask(player, kind="enter", label="Width", value="5")["error"]
    assert player.film is film


def test_half_a_character_can_be_sent_and_a_long_error_is_cut():
    assert ask(cl.step_decoder("a\ud800"), kind="example", name="Original")["film"]
    error = ask(cl.step_min_cw(), kind="enter", label="Counts per length", value="x" * 9999)
    assert len(error["error"]) == session.LONGEST_ERROR


def upload(talk, pieces, size):
    for offset, piece in pieces.items():
        if error := talk.answer({"kind": "piece", "offset": offset}, piece):
            return error
    return talk.answer({"kind": "upload", "label": "or a file", "name": "a.txt", "size": size})


def test_an_upload_arrives_whole_or_not_at_all(monkeypatch):
    monkeypatch.setattr(session, "LARGEST_UPLOAD", 6)
    player = cl.explore_trees("xy")
    talk = Session(player)
    assert "lost" in upload(talk, {0: b"aa", 4: b"bb"}, size=6)["error"]
    assert "lost" in upload(talk, {0: b"aa"}, size=4)["error"]
    assert "limit" in upload(talk, {0: b"aaaa", 4: b"bbb"}, size=7)["error"]
    assert player.inputs["weights"] == {"x": 1, "y": 1}
    talk.answer({"kind": "piece", "offset": 0}, b"zz")  # An upload that was never finished.
    upload(talk, {0: "aaé".encode()[:3], 3: "éb".encode()[1:]}, size=5)
    assert player.inputs["weights"] == {"a": 2, "é": 1, "b": 1}


@pytest.mark.parametrize("fault", [KeyboardInterrupt, ZeroDivisionError])
def test_the_browser_gets_a_reply_even_if_python_fails(fault, monkeypatch):
    def fail(*_):
        raise fault

    widget, sent = cl.step_min_cw().widget, []
    monkeypatch.setattr(widget, "send", sent.append)
    monkeypatch.setattr(widget.session, "answer", fail)
    with pytest.raises(fault):
        widget._answer(widget, {"id": "7", "request": {}}, [])
    assert [(message["id"], list(message["reply"])) for message in sent] == [("7", ["error"])]
