"""Judges an answer: finds the smallest input on which it fails, and names the mistake."""

import dis
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import Any, NamedTuple

from canonlab.core.errors import CanonlabError
from canonlab.practice.attempt import Attempt, Stopped, attempt
from canonlab.practice.compare import first_difference, shown
from canonlab.practice.exercise import Arguments, Exercise, Function, Mistake, Value
from canonlab.practice.verdict import Verdict

SECONDS = 2.0  # Of processor time, for one input.
ENDLESS = (
    "It was still running after a few seconds and was stopped. Look for a loop that never ends, "
    "or for work that is done over and over."
)


class Trial(NamedTuple):
    arguments: Arguments
    attempt: Attempt
    result: Any  # As the exercise reads it: the exception, if there is no readable result.
    right: Any
    complaint: str | None


def judge(
    exercise: Exercise, answer: Any, announce: Callable[[str], None] = lambda call: None
) -> Verdict:
    """The verdict. `announce` is told of each call before it is made, in case it never returns."""
    if answer is ... or answer is None or _is_empty(answer):
        return Verdict(exercise.name, "not attempted yet")
    if isinstance(exercise, Value):
        return _judge_value(exercise, answer)
    if not callable(answer):
        advice = f"Pass the function itself, {exercise.name}, without calling it."
        return Verdict(exercise.name, "not right yet", advice)
    done = []
    for trial in trials(exercise, answer, announce):
        done.append(trial)
        if trial.attempt.borrowed:
            return Verdict(
                exercise.name, "not right yet",
                f"This calls canonlab's own implementation ({trial.attempt.borrowed}). "
                "The exercise is to write those steps yourself.",
            )  # fmt: skip
        if isinstance(trial.attempt.error, Stopped | MemoryError):
            return _failure(exercise, next(t for t in done if t.complaint), "")
    if all(isinstance(t.result, NotImplementedError) or t.attempt.result is ... for t in done):
        return Verdict(exercise.name, "not attempted yet")
    if failed := [trial for trial in done if trial.complaint]:
        if all(trial.attempt.changed for trial in failed):  # The results may all be right.
            return _failure(exercise, failed[0], "")
        return _failure(exercise, failed[0], _constant(done) or _misconception(exercise, done))
    return Verdict(exercise.name, "passed", f"It is right on all {len(done)} inputs tried.")


def illustrated(exercise: Exercise, verdict: Verdict) -> Verdict:
    """The verdict with its picture, if it has one. Only a learner needs that, not the grader."""
    draw = (isinstance(exercise, Function) and exercise.trace) or exercise.picture
    if verdict.to_draw and draw:
        with suppress(CanonlabError):  # A wrong result may be past drawing.
            return replace(verdict, picture=draw(*verdict.to_draw))
    return verdict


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


def _judge_value(exercise: Value, answer: Any) -> Verdict:
    to_draw = None
    try:
        given = exercise.read(answer)
        to_draw = (given,) if exercise.picture else None
        complaint = exercise.judge(given)
    except CanonlabError as error:
        complaint = str(error)
    except (TypeError, ValueError, LookupError, AttributeError, ArithmeticError):
        complaint = f"{shown(answer)} does not have the form that the task asks for."
    if complaint:
        return Verdict(exercise.name, "not right yet", complaint, to_draw=to_draw)
    return Verdict(exercise.name, "passed")


def trials(
    exercise: Function, answer: Callable[..., Any], announce: Callable[[str], None],
    seconds: float = SECONDS,
) -> Iterator[Trial]:  # fmt: skip
    """The answer tried on each input, from the smallest up."""
    cases = {repr(case): case for case in exercise.cases(Random(exercise.name))}
    for _, arguments in sorted(cases.items(), key=lambda entry: len(entry[0])):
        announce(_call(exercise, arguments))
        done = attempt(answer, arguments, seconds, (*exercise.own, "canonlab.practice.chapters"))
        result, right = _read(exercise, done), _result(exercise, exercise.reference, arguments)
        trial = Trial(arguments, done, result, right, None)
        yield trial._replace(complaint=_complaint(exercise, trial))


def _call(exercise: Function, arguments: Arguments) -> str:
    return f"{exercise.name}({', '.join(map(shown, arguments))})"


def _result(exercise: Function, function: Callable[..., Any], arguments: Arguments) -> Any:
    return _read(exercise, attempt(function, arguments, SECONDS))


def _read(exercise: Function, done: Attempt) -> Any:
    try:
        return done.error or exercise.read(done.result)
    except CanonlabError as error:
        return error
    except (TypeError, ValueError, LookupError, AttributeError, RecursionError):
        return CanonlabError("The result does not have the form that the task asks for.")


def _complaint(exercise: Function, trial: Trial) -> str | None:
    done, refused = trial.attempt, isinstance(trial.right, ValueError)
    if isinstance(done.error, Stopped | MemoryError):
        return ENDLESS if isinstance(done.error, Stopped) else "It used up all the memory allowed."
    if done.error:
        return None if refused and isinstance(done.error, ValueError) else _raised(done)
    if refused:
        return f"This input should be refused with a ValueError. {trial.right}"
    if done.result is None and trial.right is not None:
        how = "prints, but returns nothing" if done.printed else "returns nothing"
        return f"Your function {how}. Hand the result back with a return statement."
    if done.changed:
        after = ", ".join(map(shown, done.changed))
        return f"Your function changes its argument, leaving {after}. Work on a copy."
    if isinstance(trial.result, CanonlabError):
        return str(trial.result)
    if exercise.judge:
        return exercise.judge(trial.result, *trial.arguments)
    return first_difference(trial.result, trial.right)


def _raised(done: Attempt) -> str:
    said = f"{type(done.error).__name__}: {str(done.error)[:200]}".rstrip(":. ")
    if isinstance(done.error, RecursionError):
        said += ". Each call must come closer to a case that does not recurse"
    elif isinstance(done.error, TypeError) and "float" in said:
        said += ". In Python, / always makes a float, and // divides whole numbers"
    return f"It raised {said}."


def _misconception(exercise: Function, done: list[Trial]) -> str:
    """The one that best accounts for the results, if any accounts for them all."""
    scores = [_agreement(mistake, exercise, done) for mistake in exercise.mistakes]
    return exercise.mistakes[scores.index(max(scores))].message if any(scores) else ""


def _agreement(mistake: Mistake, exercise: Function, done: list[Trial]) -> int:
    """On how many inputs this mistake gives the answer's very result: 0 if one rules it out."""
    returned = [t for t in done if not isinstance(t.result, BaseException)]
    if mistake.fits:
        crashed = any(t.complaint and isinstance(t.result, BaseException) for t in done)
        fits = not crashed and all(mistake.fits(t.result, *t.arguments) for t in returned)
        return len(done) * fits
    assert mistake.imitation
    agreed = []
    for trial in done:
        imitated = _result(exercise, mistake.imitation, trial.arguments)
        if _alike(trial.result, imitated):
            agreed.append(trial)
        elif not (isinstance(imitated, BaseException) and trial.complaint):
            return 0  # But where both go off the rails, the way that they do it may vary.
    # Crashes that look alike are weak evidence, unless every one of them matches.
    telling = any(t.complaint and not isinstance(t.result, BaseException) for t in agreed)
    return len(agreed) if returned and (telling or len(agreed) == len(done)) else 0


def _alike(result: Any, imitated: Any) -> bool:
    if isinstance(imitated, BaseException):
        refusals = isinstance(result, ValueError), isinstance(imitated, ValueError)
        return isinstance(result, BaseException) and refusals[0] == refusals[1]
    return not first_difference(result, imitated)


def _constant(done: list[Trial]) -> str:
    first = done[0].result
    if not isinstance(first, BaseException | None) and all(t.result == first for t in done):
        return "It returns the same result for every input. Compute it from the arguments."
    return ""


def _failure(exercise: Function, trial: Trial, mistake: str) -> Verdict:
    done, refused = trial.attempt, isinstance(trial.right, ValueError)
    right = "ValueError" if refused else shown(trial.right)
    rows = {
        "call": _call(exercise, trial.arguments),
        "yours": "" if done.error else shown(done.result),
        "a right one" if exercise.judge else "right": right,
        "stopped at": done.line,
        "printed": done.printed,
    }
    yours, to_draw = None if isinstance(trial.result, BaseException) else trial.result, None
    if exercise.trace:  # It helps most when the answer crashes, or misses that it should refuse.
        to_draw = (yours, *trial.arguments)
    elif exercise.picture and yours is not None and not (refused or done.changed):
        to_draw = (yours, trial.right, *trial.arguments)
    return Verdict(
        exercise.name, "not right yet", trial.complaint or "", mistake,
        tuple((label, text) for label, text in rows.items() if text), to_draw,
    )  # fmt: skip
