"""Tries a function on one input, and says what is wrong with its result."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import Any

from canonlab.core.errors import CanonlabError
from canonlab.practice.attempt import Attempt, attempt
from canonlab.practice.compare import first_difference, keys_of_wrong_type
from canonlab.practice.exercise import Arguments, Function
from canonlab.practice.limits import Stopped, Tracer
from canonlab.practice.pasting import arguments_as_text

SECONDS = 2.0  # Of processor time, for one input.
ENDLESS = (
    "It was still running after a few seconds and was stopped. Look for a loop that never ends, "
    "or that does far more work than it needs to."
)
OUT_OF_MEMORY = "It used up all the memory allowed."
NOT_THE_FORM = "The result does not have the form that the task asks for."
# What a reader or a judge may raise, if a result is not at all what it expects.
WRONG_FORM = (TypeError, ValueError, LookupError, AttributeError, ArithmeticError, RecursionError)


@dataclass(frozen=True, eq=False)
class Case:
    """One input of an exercise."""

    exercise: Function
    arguments: Arguments
    place: int = 0  # Among the exercise's own inputs, counted from the smallest.

    @cached_property
    def right(self) -> Any:
        """The reference's result, as the exercise reads it, or the ValueError that it raises."""
        return self.result_of(self.exercise.reference)

    @property
    def must_refuse(self) -> bool:
        """Whether a right answer raises ValueError on this input."""
        return isinstance(self.right, ValueError)

    def result_of(self, function: Callable[..., Any]) -> Any:
        """What one of the course's own functions gives, read in the same way as the learner's."""
        return _read(self.exercise, attempt(function, self.arguments, SECONDS))


@dataclass(frozen=True, eq=False)
class Trial:
    """A function, tried on one input."""

    case: Case
    attempt: Attempt

    @property
    def arguments(self) -> Arguments:
        return self.case.arguments

    @cached_property
    def result(self) -> Any:
        """The function's result, as the exercise reads it. If there is none, the exception."""
        return _read(self.case.exercise, self.attempt)

    @cached_property
    def complaint(self) -> str | None:
        """What is wrong, or None if the function is right on this input."""
        return _complaint(self)

    @property
    def has_result(self) -> bool:
        """Whether the function returned something that the exercise could read."""
        return not isinstance(self.result, BaseException)

    @property
    def was_cut_short(self) -> bool:
        """Whether the function ran out of time or of memory."""
        return isinstance(self.attempt.error, Stopped | MemoryError)


def cases_of(exercise: Function) -> list[Case]:
    """The exercise's inputs, without repeats. One that is shorter to write comes earlier."""
    random = Random(exercise.name)  # The name is the seed, so the inputs are always the same.
    by_text = {repr(arguments): arguments for arguments in exercise.cases(random)}
    in_order = sorted(by_text, key=len)
    return [Case(exercise, by_text[text], place) for place, text in enumerate(in_order)]


def is_among_the_larger(place: int, cases: int) -> bool:
    """Whether an answer that first runs out of time at this place is more likely slow than stuck.

    A loop that never ends nearly always shows on one of the smallest inputs.
    """
    return place >= cases / 3


def try_on(
    case: Case, function: Callable[..., Any], seconds: float, tracer: Tracer | None = None
) -> Trial:
    return Trial(case, attempt(function, case.arguments, seconds, tracer))


def _read(exercise: Function, record: Attempt) -> Any:
    """The result in its standard form, or the exception that says why there is none."""
    if record.error:
        return record.error
    try:
        return exercise.read(record.result)
    except CanonlabError as error:
        return error
    except WRONG_FORM:
        return CanonlabError(NOT_THE_FORM)


def _complaint(trial: Trial) -> str | None:
    case, record = trial.case, trial.attempt
    if isinstance(record.error, Stopped):
        return ENDLESS
    if isinstance(record.error, MemoryError):
        return OUT_OF_MEMORY
    if record.error:
        if case.must_refuse and isinstance(record.error, ValueError):
            return None
        return _complaint_about_error(record.error, case)
    if case.must_refuse:
        return f"This input should be refused with a ValueError. {case.right}"
    if record.result is None and case.right is not None:
        how = "prints, but returns nothing" if record.printed else "returns nothing"
        return f"On this input your function {how}. That is what None means."
    if record.changed:
        after = arguments_as_text(record.changed)[:300]
        return (
            "Your function changes its argument, which the caller may still need. After the call, "
            f"it holds this: {after}. Work on a copy."
        )
    if isinstance(trial.result, CanonlabError):  # The reader refused the result.
        return str(trial.result)
    return _complaint_about_result(trial.result, case)


def _complaint_about_result(result: Any, case: Case) -> str | None:
    judge = case.exercise.judge
    try:
        if judge is None:
            return first_difference(result, case.right)
        return keys_of_wrong_type(result, case.right) or judge(result, *case.arguments)
    except WRONG_FORM:
        return NOT_THE_FORM


def _complaint_about_error(error: BaseException, case: Case) -> str:
    said = f"{type(error).__name__}: {error_text(error)}".rstrip(":. ")
    if case.must_refuse:
        return f"It raised {said}. This input should be refused, but with a ValueError."
    return f"It raised {said}."


def error_text(error: BaseException) -> str:
    try:
        return str(error)[:200]
    except ValueError:  # Python will not write an int of thousands of digits.
        return "an enormous number"
