"""Judges an answer. If a function fails, `diagnosis` then looks for the cause."""

import dis
import time
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from canonlab.core.errors import CanonlabError
from canonlab.practice import report
from canonlab.practice.borrowing import Guard
from canonlab.practice.compare import shown
from canonlab.practice.definitions import uses_the_example
from canonlab.practice.exercise import Exercise, Function, Value
from canonlab.practice.isolation import Send
from canonlab.practice.trial import SECONDS, WRONG_FORM, Trial, cases_of, try_on
from canonlab.practice.verdict import Verdict

IN_ALL = 30.0  # Seconds of processor time for all the inputs together.
SLOW_CALL = 0.04  # Seconds.
GRACE = 0.6  # Seconds more, after which the parent ends a call that no timer could stop.


def judge(
    exercise: Exercise,
    answer: Any,
    send: Send = lambda content, seconds: None,
    *,
    new_copy: Callable[[], Any] | None = None,
    search: bool = False,
) -> Verdict:
    """The verdict on the answer.

    `send` is told how far the work has come, in case the answer never returns. `new_copy` makes
    the answer again, as it was before any call. With `search`, a failing input is made smaller,
    and the faulty line is looked for. That runs edited programs, so do it only in a child process.
    """
    if answer is ... or answer is None or _is_empty(answer):
        return Verdict(exercise.name, "not attempted yet")
    if isinstance(exercise, Value):
        return _judge_value(exercise, answer)
    if not callable(answer):
        advice = f"Pass the function itself, {exercise.name}, without calling it."
        return Verdict(exercise.name, "not right yet", advice)

    return _judge_function(exercise, answer, send, new_copy, search)


def _judge_function(
    exercise: Function, answer: Any, send: Send, new_copy: Callable[[], Any] | None, search: bool
) -> Verdict:
    began, began_on_clock = time.process_time(), time.monotonic()
    # No answer may call the references, which are in the chapters.
    guard = Guard((*exercise.own, "canonlab.practice.chapters"))
    tried = []
    for trial in trials(exercise, answer, lambda place: send(place, SECONDS + GRACE), guard=guard):
        tried.append(trial)
        # An answer that uses the notebook's `code` by mistake is better told just that.
        if guard.borrowed and not uses_the_example(answer):
            break
        if trial.complaint and not all(_is_placeholder(earlier) for earlier in tried):
            # A right answer never needs this part of the package, so it does not wait for it.
            from canonlab.practice.diagnosis.explaining import explain

            return explain(answer, tried, send, new_copy, search, began, began_on_clock)
        if time.process_time() > began + IN_ALL:
            return Verdict(exercise.name, "not right yet", report.too_slow(exercise, len(tried)))

    if guard.borrowed:
        return Verdict(exercise.name, "not right yet", _about_borrowing(guard.borrowed))
    if all(_is_placeholder(trial) for trial in tried):
        return Verdict(exercise.name, "not attempted yet")
    return Verdict(exercise.name, "passed", f"It is right on all {len(tried)} inputs tried.")


def trials(
    exercise: Function,
    answer: Callable[..., Any],
    announce: Callable[[int], None],
    seconds: float = SECONDS,
    guard: Guard | None = None,
) -> Iterator[Trial]:
    """The answer tried on each input, from the smallest up. Each place is announced first.

    If the answer grows slow, the largest inputs go next. So a learner whose method is too slow for
    them need not wait for all the inputs in between.
    """
    waiting = deque(cases_of(exercise))
    is_slow = False
    while waiting:
        case = waiting.pop() if is_slow else waiting.popleft()
        announce(case.place)
        began = time.process_time()
        trial = try_on(case, answer, seconds, guard)
        # The first call does not count, because it may have to import a module.
        is_slow = is_slow or (case.place > 0 and time.process_time() > began + SLOW_CALL)
        yield trial


def illustrated(exercise: Exercise, verdict: Verdict) -> Verdict:
    """The verdict with its picture, if it has one. Only a learner needs that, not the grader."""
    draw = exercise.picture
    if isinstance(exercise, Function) and exercise.trace:
        draw = exercise.trace
    if not draw or not verdict.to_draw:
        return verdict
    try:
        return replace(verdict, picture=draw(*verdict.to_draw))
    except CanonlabError:  # A result may be so wrong that it cannot be drawn.
        return verdict


def _judge_value(exercise: Value, answer: Any) -> Verdict:
    to_draw = None
    try:
        given = exercise.read(answer)
        if exercise.picture:
            to_draw = (given,)
        complaint = exercise.judge(given)
    except CanonlabError as error:
        complaint = str(error)
    except WRONG_FORM:
        complaint = f"{shown(answer)} does not have the form that the task asks for."
    if complaint:
        return Verdict(exercise.name, "not right yet", complaint, to_draw=to_draw)
    return Verdict(exercise.name, "passed")


def _about_borrowing(name: str) -> str:
    return (
        f"This calls canonlab's own implementation ({name}). "
        "The exercise is to write those steps yourself."
    )


# Recognising a function that is not a real attempt.


def _is_empty(answer: Any) -> bool:
    """Whether this is a function whose body is only `pass`, `...` or a docstring."""

    # Each version of Python compiles an empty body in its own way, so compare with an example.
    def empty() -> None:
        pass

    return hasattr(answer, "__code__") and _instructions(answer) == _instructions(empty)


def _instructions(function: Any) -> list[tuple[str, Any]]:
    """What Python compiled the function to, without the steps that do nothing."""
    steps = dis.get_instructions(function)
    return [(step.opname, step.argval) for step in steps if step.opname != "NOP"]


def _is_placeholder(trial: Trial) -> bool:
    """Whether the answer raised NotImplementedError or returned `...`."""
    return isinstance(trial.attempt.error, NotImplementedError) or trial.attempt.result is ...
