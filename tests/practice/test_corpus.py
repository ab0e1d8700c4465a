"""The verdict on every answer of the corpus agrees with its label."""

import pytest
from corpus import answers

import canonlab as cl
from canonlab.practice import apart, checker

pytestmark = pytest.mark.slow
HALVES = ["tuning", "held_out"]
RIGHT = [pytest.param(a, id=f"{h}-{a.label}") for h in HALVES for a in answers(h, "right")]
WRONG = [pytest.param(a, id=f"{h}-{a.label}") for h in HALVES for a in answers(h, "wrong")]
# These are labelled wrong only for the form of a result, which the checker forgives on purpose.
FORGIVEN = {
    "tuning-06.6-min_cw_decode": "a generator for a list",
    "held_out-06.12-min_cw_decode": "a generator for a list",
    "held_out-11.46-greedy_table": "a list of letters for a string",
}


def test_the_corpus_is_whole():
    assert len(RIGHT) >= 100
    assert len(WRONG) >= 300


@pytest.mark.parametrize("answer", RIGHT)
def test_an_unusual_right_answer_passes(answer):
    verdict = cl.check(answer.exercise, answer.function())
    assert verdict.passed, verdict


@pytest.mark.parametrize("answer", WRONG)
def test_a_wrong_answer_fails(answer, request):
    verdict = apart.judge_apart(checker._handed(answer.exercise, answer.function()))
    assert verdict.status == ("passed" if request.node.callspec.id in FORGIVEN else "not right yet")
    assert verdict.lines == ()  # This is how a class is marked, with no search.


@pytest.mark.parametrize("answer", answers("tuning", "wrong")[::8], ids=lambda answer: answer.label)
def test_neither_the_search_nor_the_recording_has_a_fault_of_its_own(answer, monkeypatch):
    """The learner would not see such a fault, because the feedback so far is kept."""
    endings = []
    run_apart = apart.run_apart

    def watched(job, folder):
        sent, ending = run_apart(job, folder)
        endings.append(ending)
        return sent, ending

    monkeypatch.setattr(apart, "run_apart", watched)
    verdict = cl.check(answer.exercise, answer.function())
    assert endings in (["finished"], ["hung"])
    player = verdict.steps()
    assert "brought down" not in player.picture(-1).description
