"""Judges an answer in a child process, and gives a verdict even if that child hangs or dies."""

import importlib
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from canonlab.practice import report
from canonlab.practice.attempt import Attempt
from canonlab.practice.exercise import Function
from canonlab.practice.isolation import Ending, Send, run_apart
from canonlab.practice.judging import judge
from canonlab.practice.limits import Stopped
from canonlab.practice.packing import unpacked
from canonlab.practice.trial import ENDLESS, OUT_OF_MEMORY, Trial, cases_of, is_among_the_larger
from canonlab.practice.verdict import Verdict

REMARKS: dict[Ending, str] = {
    "hung": ENDLESS,
    "out of memory": OUT_OF_MEMORY,
    "crashed": "It brought down the Python process in which it was being checked.",
}
TOO_BUSY = (
    "This computer is too busy to run your answer just now. That says nothing about the answer. "
    "Wait a little, or close other programs, and then run the check again."
)


class Handed(NamedTuple):
    """An answer that is ready to go to another process."""

    module: str  # The one that holds the exercise. The child imports no other chapter.
    name: str
    parcel: bytes

    def exercise(self) -> Any:
        exercises = importlib.import_module(self.module).EXERCISES
        return next(exercise for exercise in exercises if exercise.name == self.name)


def judge_apart(handed: Handed, search: bool = False, folder: str | None = None) -> Verdict:
    """The verdict on the answer, which is run in this folder. For `search`, see `judge`."""
    sent, ending = run_apart(partial(_judge_in_child, handed, search), folder)
    # The child sends the place of each input before it tries it. After a failure, it sends a
    # better verdict each time that it learns more. So the last verdict is the best.
    verdicts = [content for content in sent if isinstance(content, Verdict)]
    if verdicts:
        return verdicts[-1]
    if ending == "machine too busy":
        return Verdict(handed.name, "not judged", TOO_BUSY)
    if not sent:
        return Verdict(handed.name, "not right yet", REMARKS[ending])
    return _cut_short(handed.exercise(), sent, ending)


def _judge_in_child(handed: Handed, search: bool, send: Send) -> None:
    new_copy = partial(unpacked, handed.parcel)
    send(judge(handed.exercise(), new_copy(), send, new_copy=new_copy, search=search), 1)


def _cut_short(exercise: Function, places: list[int], ending: Ending) -> Verdict:
    """The verdict when the child hung or died on the last of these inputs, and passed the rest."""
    *passed, place = places
    cases = cases_of(exercise)
    verdict = report.failure(Trial(cases[place], Attempt(error=Stopped())))
    remark = REMARKS[ending]
    if ending != "crashed" and is_among_the_larger(place, len(cases)):
        remark = report.too_slow(exercise, len(passed), out_of_memory=ending == "out of memory")
    return replace(verdict, remark=remark)
