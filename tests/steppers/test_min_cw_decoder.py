"""The minCW decoder's stepper."""

import re
from random import Random

import pytest

import canonlab as cl
from canonlab.core.examples import RUNNING_EXAMPLE as CODE
from canonlab.drawing.theme import strong
from canonlab.practice import cases
from canonlab.steppers import min_cw_decoder
from canonlab.steppers.min_cw_decoder import Trace


def test_the_steps_emit_what_was_sent():
    random = Random(1)
    for code in cases.codes(random):
        message = random.choices(code.symbols, k=6)
        trace = Trace(code, code.encode(message))
        steps = [trace[i] for i in range(len(trace))]
        emits = [step for step in steps if step.name == "emit"]
        assert [step.result for step in emits] == message
        assert [step.read for step in emits] == [code.codewords[symbol] for symbol in message]
        for step in steps[:-1]:
            assert step.variables["v"] == int(step.read or "0", 2)
            assert step.variables["length"] == len(step.read)
        # The steps are counted for only one codeword of each length. No step may be lost by that.
        assert steps == [step for n in range(len(message) + 1) for step in trace.steps_for(n)]


def test_a_frame_marks_the_lines_that_ran_and_the_variables_that_they_set():
    listing = [line.strip() for line in min_cw_decoder.ALGORITHM.listing]
    read = (["while True:", "v = 2 * v + int(bits.popleft())", "length += 1"], {"v", "length"})
    test = (["if v >= min_cw[length]:"], set())
    emit = (["break", "j = v - min_cw[length]", "return cw2symbol[length][j]"], {"j"})
    steps = Trace(CODE, "11").steps_for(0)
    assert [([listing[i] for i in step.lines], step.assigned) for step in steps] == [
        (["v = length = 0"], {"v", "length"}),
        *[read, test] * 2,
        emit,
    ]


def test_a_long_message_runs_the_traced_function_only_a_few_times(monkeypatch):
    runs, run = [], min_cw_decoder.ALGORITHM.run
    monkeypatch.setattr(min_cw_decoder.ALGORITHM, "run", lambda *a: runs.append(a) or run(*a))
    message = Random(2).choices(CODE.symbols, k=5000)
    cl.step_decoder(CODE, CODE.encode(message))._repr_mimebundle_()
    assert 0 < len(runs) < 25


@pytest.mark.parametrize(
    ("code", "bits"),
    [
        (CODE, "010 00"),
        (CODE, "010 02"),
        (CODE, "2"),
        (cl.Code.from_text("xxx"), "001"),
        (cl.Code.from_counts([0, 0, 1], "a"), "0001"),
    ],
)
def test_it_plays_up_to_a_fault_and_explains_it(code, bits):
    with pytest.raises(cl.CanonlabError) as refusal:
        code.decode(bits)
    assert cl.step_decoder(code, bits).picture(-1).description == str(refusal.value)


def test_a_long_message_draws_no_more_frames_than_a_short_one(monkeypatch):
    drawn, draw = [], min_cw_decoder.draw_step
    monkeypatch.setattr(min_cw_decoder, "draw_step", lambda *a: drawn.append(a) or draw(*a))

    def frames_drawn_on_opening(bits):
        drawn.clear()
        cl.step_decoder(CODE, bits)._repr_mimebundle_()
        return len(drawn)

    assert frames_drawn_on_opening("01011" * 2000) <= frames_drawn_on_opening("01011" * 2)


def test_the_tree_does_not_give_a_prediction_away():
    player, lit = cl.step_decoder(CODE, "010 11"), f'color="{strong("orange")}"'
    asked = [i for i in range(len(player)) if player.film.question(i)]
    assert len(asked) == 5
    for i, node in zip(asked, ["0", "01", "010", "1", "11"]):
        for frame, marks in ((i, 0), (i + 1, 2)):  # The node, and the edge that leads to it.
            lines = player.picture(frame).dot.splitlines()
            assert sum(lit in x for x in lines if re.search(rf"id=\w+[ne]{node}\b", x)) == marks
