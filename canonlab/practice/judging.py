"""Judges an answer: finds the smallest input on which it fails, and names the mistake."""

import dis
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from random import Random
from typing import Any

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
SAME_EVERY_TIME = "It returns the same result for every input. Compute it from the arguments."


@dataclass(frozen=True, kw_only=True)
class Trial:
    """The answer, tried on one input."""

    arguments: Arguments
    attempt: Attempt
    # The answer's result, as the exercise reads it. If there is none, this is the exception.
    result: Any
    # The reference's result, in the same form.
    right: Any
    # What is wrong, or None if the answer is right on this input.
    complaint: str | None = None

    @property
    def has_result(self) -> bool:
        """Whether the answer returned something that the exercise could read."""
        return not isinstance(self.result, BaseException)

    @property
    def must_refuse(self) -> bool:
        """Whether a right answer raises ValueError on this input."""
        return isinstance(self.right, ValueError)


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
    return _judge_function(exercise, answer, announce)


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
    except (TypeError, ValueError, LookupError, AttributeError, ArithmeticError):
        complaint = f"{shown(answer)} does not have the form that the task asks for."
    if complaint:
        return Verdict(exercise.name, "not right yet", complaint, to_draw=to_draw)
    return Verdict(exercise.name, "passed")


def _judge_function(
    exercise: Function, answer: Callable[..., Any], announce: Callable[[str], None]
) -> Verdict:
    tried = []
    failed = []
    for trial in trials(exercise, answer, announce):
        tried.append(trial)
        if trial.complaint:
            failed.append(trial)
        if trial.attempt.borrowed:
            remark = (
                f"This calls canonlab's own implementation ({trial.attempt.borrowed}). "
                "The exercise is to write those steps yourself."
            )
            return Verdict(exercise.name, "not right yet", remark)
        if isinstance(trial.attempt.error, Stopped | MemoryError):
            return _failure(exercise, failed[0])  # The larger inputs would only take longer.

    if all(_is_placeholder(trial) for trial in tried):
        return Verdict(exercise.name, "not attempted yet")
    if not failed:
        return Verdict(exercise.name, "passed", f"It is right on all {len(tried)} inputs tried.")
    if all(trial.attempt.changed for trial in failed):
        # The results may all be right, so there is no misconception to look for.
        return _failure(exercise, failed[0])
    if _is_constant(tried):
        return _failure(exercise, failed[0], SAME_EVERY_TIME)
    return _failure(exercise, failed[0], _misconception(exercise, tried))


# Trying a function on each input.


def trials(
    exercise: Function,
    answer: Callable[..., Any],
    announce: Callable[[str], None],
    seconds: float = SECONDS,
) -> Iterator[Trial]:
    """The answer tried on each input, from the smallest up."""
    # No answer may call the references, which are in the chapters.
    forbidden = (*exercise.own, "canonlab.practice.chapters")
    for arguments in _inputs(exercise):
        announce(_call_as_text(exercise, arguments))
        record = attempt(answer, arguments, seconds, forbidden)
        trial = Trial(
            arguments=arguments,
            attempt=record,
            result=_read(exercise, record),
            right=_result_of(exercise, exercise.reference, arguments),
        )
        yield replace(trial, complaint=_complaint(exercise, trial))


def _inputs(exercise: Function) -> list[Arguments]:
    """The exercise's inputs, without repeats. One that is shorter to write comes earlier."""
    random = Random(exercise.name)  # The name is the seed, so the inputs are always the same.
    by_text = {repr(arguments): arguments for arguments in exercise.cases(random)}
    return [by_text[text] for text in sorted(by_text, key=len)]


def _call_as_text(exercise: Function, arguments: Arguments) -> str:
    return f"{exercise.name}({_arguments_as_text(arguments)})"


def _arguments_as_text(arguments: Arguments) -> str:
    return ", ".join(shown(argument) for argument in arguments)


def _result_of(exercise: Function, function: Callable[..., Any], arguments: Arguments) -> Any:
    """What a reference or an imitation gives, read in the same way as the learner's result."""
    return _read(exercise, attempt(function, arguments, SECONDS))


def _read(exercise: Function, record: Attempt) -> Any:
    """The result in its standard form, or the exception that says why there is none."""
    if record.error:
        return record.error
    try:
        return exercise.read(record.result)
    except CanonlabError as error:
        return error
    except (TypeError, ValueError, LookupError, AttributeError, RecursionError):
        return CanonlabError("The result does not have the form that the task asks for.")


def _complaint(exercise: Function, trial: Trial) -> str | None:
    """What is wrong with the answer on this input, or None if nothing is."""
    record = trial.attempt
    if isinstance(record.error, Stopped):
        return ENDLESS
    if isinstance(record.error, MemoryError):
        return "It used up all the memory allowed."
    if record.error:
        if trial.must_refuse and isinstance(record.error, ValueError):
            return None
        return _complaint_about_error(record.error)
    if trial.must_refuse:
        return f"This input should be refused with a ValueError. {trial.right}"
    if record.result is None and trial.right is not None:
        how = "prints, but returns nothing" if record.printed else "returns nothing"
        return f"Your function {how}. Hand the result back with a return statement."
    if record.changed:
        after = _arguments_as_text(record.changed)
        return f"Your function changes its argument, leaving {after}. Work on a copy."
    if isinstance(trial.result, CanonlabError):  # The reader refused the result.
        return str(trial.result)
    if exercise.judge:
        return exercise.judge(trial.result, *trial.arguments)
    return first_difference(trial.result, trial.right)


def _complaint_about_error(error: BaseException) -> str:
    said = f"{type(error).__name__}: {str(error)[:200]}".rstrip(":. ")
    if isinstance(error, RecursionError):
        said += ". Each call must come closer to a case that does not recurse"
    elif isinstance(error, TypeError) and "float" in said:
        said += ". In Python, / always makes a float, and // divides whole numbers"
    return f"It raised {said}."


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
    return isinstance(trial.result, NotImplementedError) or trial.attempt.result is ...


def _is_constant(tried: list[Trial]) -> bool:
    """Whether the answer returned the same result for every input."""
    first = tried[0]
    if not first.has_result or first.result is None:
        return False
    return all(trial.result == first.result for trial in tried)


# Naming the mistake.


def _misconception(exercise: Function, tried: list[Trial]) -> str:
    """The message of the mistake that best accounts for the results, or "" if none does.

    Of two mistakes that do equally well, the one that is listed first wins.
    """
    best_message = ""
    best_score = 0
    for mistake in exercise.mistakes:
        score = _score(exercise, mistake, tried)
        if score > best_score:
            best_message = mistake.message
            best_score = score
    return best_message


def _score(exercise: Function, mistake: Mistake, tried: list[Trial]) -> int:
    """On how many inputs the mistake gives the answer's result. It is 0 if one rules it out."""
    if mistake.fits:
        return len(tried) if _fits_every_result(mistake.fits, tried) else 0
    assert mistake.imitation
    return _score_of_imitation(exercise, mistake.imitation, tried)


def _fits_every_result(fits: Callable[..., bool], tried: list[Trial]) -> bool:
    if any(trial.complaint and not trial.has_result for trial in tried):
        return False  # The answer crashed, and `fits` can account only for results.
    return all(fits(trial.result, *trial.arguments) for trial in tried if trial.has_result)


def _score_of_imitation(
    exercise: Function, imitation: Callable[..., Any], tried: list[Trial]
) -> int:
    agreed = []
    for trial in tried:
        imitated = _result_of(exercise, imitation, trial.arguments)
        if _alike(trial.result, imitated):
            agreed.append(trial)
        elif isinstance(imitated, BaseException) and trial.complaint:
            continue  # Both fail here. One mistake can fail in several ways, so this may be it.
        else:
            return 0

    # Any two crashes look alike, so crashes are weak evidence. The answer must return something.
    if not any(trial.has_result for trial in tried):
        return 0
    # The two must also share a wrong result, or else agree on every input.
    share_a_wrong_result = any(trial.complaint and trial.has_result for trial in agreed)
    if share_a_wrong_result or len(agreed) == len(tried):
        return len(agreed)
    return 0


def _alike(result: Any, imitated: Any) -> bool:
    """Whether both give the same result, or both refuse the input, or both crash."""
    if not isinstance(imitated, BaseException):
        return first_difference(result, imitated) is None
    if not isinstance(result, BaseException):
        return False
    return isinstance(result, ValueError) == isinstance(imitated, ValueError)


# Reporting a failure.


def _failure(exercise: Function, trial: Trial, mistake: str = "") -> Verdict:
    """The verdict that shows this failed trial."""
    record = trial.attempt
    right_label = "a right one" if exercise.judge else "right"
    rows = {
        "call": _call_as_text(exercise, trial.arguments),
        "yours": "" if record.error else shown(record.result),
        right_label: "ValueError" if trial.must_refuse else shown(trial.right),
        "stopped at": record.line,
        "printed": record.printed,
    }
    return Verdict(
        name=exercise.name,
        status="not right yet",
        remark=trial.complaint or "",
        mistake=mistake,
        rows=tuple((label, text) for label, text in rows.items() if text),
        to_draw=_to_draw(exercise, trial),
    )


def _to_draw(exercise: Function, trial: Trial) -> Arguments | None:
    """The arguments for the exercise's `trace` or `picture`, or None if nothing is to be drawn."""
    yours = trial.result if trial.has_result else None
    if exercise.trace:
        # A trace is always drawn. It helps most when the answer crashes or fails to refuse.
        return (yours, *trial.arguments)
    if not exercise.picture or yours is None:
        return None
    if trial.must_refuse or trial.attempt.changed:
        return None  # The complaint is not about the result, so a picture of it would not help.
    return (yours, trial.right, *trial.arguments)
