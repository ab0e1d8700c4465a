"""The records in which exercises are declared. Every field is given by its name.

A `Function` asks for code. A `Value` asks for an answer that is judged by a property.
`by_hand` and `in_sequence` make the two commonest kinds of `Value`.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from random import Random
from typing import Any, TypeAlias

from canonlab.drawing.picture import Picture
from canonlab.practice.compare import capitals, first_difference, plain

Arguments: TypeAlias = tuple[Any, ...]


@dataclass(frozen=True, kw_only=True)
class Mistake:
    """A misconception. It is named only if it accounts for the answer's result on every input."""

    # What the learner is told.
    message: str
    # A function that makes this mistake on purpose.
    imitation: Callable[..., Any] | None = None
    # In place of an imitation, for a mistake that can give several results, as when ties are
    # broken: fits(result, *arguments) says whether the mistake could have given this result.
    fits: Callable[..., bool] | None = None


def faults(function: Callable[..., Any], messages: Mapping[str, str]) -> list[Mistake]:
    """A mistake for each `fault` that the function can be told to make."""
    return [
        Mistake(message=message, imitation=partial(function, fault=fault))
        for fault, message in messages.items()
    ]


@dataclass(frozen=True, kw_only=True)
class Function:
    """An exercise in which the learner writes a function, or repairs one."""

    # The name of the learner's function, which is also what they pass to cl.check.
    name: str
    # Two or three, from a nudge to nearly the answer.
    hints: Sequence[str]
    # What inputs the task covers, in the same words as its statement in the notebook.
    inputs: str
    # Makes the inputs from a seeded generator. They must reach every edge that `inputs` names.
    # They are tried from small to large.
    cases: Callable[[Random], Iterable[Arguments]]
    # allows(*arguments) says whether the task covers an input. The checker makes a failing input
    # smaller, and keeps only what this allows. It may raise an error in place of returning False.
    allows: Callable[..., bool]
    # A right answer. Where it raises ValueError, the learner's function must do so too.
    reference: Callable[..., Any]
    # Puts a result in a standard form, to forgive harmless differences. It may refuse the result.
    read: Callable[[Any], Any] = plain
    # For a task with several right results: judge(result, *arguments) returns a complaint, or
    # None. Without a judge, the result must equal the reference's.
    judge: Callable[..., str | None] | None = None
    # The misconceptions to recognise.
    mistakes: Sequence[Mistake] = ()
    # What does this task in canonlab, so that an answer may not call it. Each is the dotted name
    # of a module or a function, or the start of such a name.
    own: tuple[str, ...] = ()
    # Draws a wrong result: picture(result, right result, *arguments).
    picture: Callable[..., Picture] | None = None
    # In place of a picture, for a decoder: trace(result, *arguments). It is drawn even if the
    # answer raises an error, and then the result is None.
    trace: Callable[..., Picture] | None = None
    # How many of the result's numbers, from the first, stand for bits. The feedback lines those up
    # in binary. Bytes and bit strings are lined up in any case.
    in_binary: int = 0
    # Whether this is a decoder of its first argument. Its steps then show those bits as a tape.
    has_tape: bool = False
    # Whether the learner is given faulty code to repair. To find its faults is then the task, so
    # while one of the `mistakes` is named, no line is pointed at.
    is_repair: bool = False


@dataclass(frozen=True, kw_only=True)
class Value:
    """An exercise in which the learner gives a value, such as a counterexample."""

    # The name of the learner's variable, which is also what they pass to cl.check.
    name: str
    # Two or three, from a nudge to nearly the answer.
    hints: Sequence[str]
    # Returns a complaint about the answer, or None if it is right.
    judge: Callable[[Any], str | None]
    # Puts the answer in a standard form, to forgive harmless differences. It may refuse it.
    read: Callable[[Any], Any] = plain
    # Draws a wrong answer. It never shows a right one.
    picture: Callable[[Any], Picture] | None = None


Exercise: TypeAlias = Function | Value


@dataclass(frozen=True, kw_only=True)
class WrongAnswer:
    """A wrong answer that learners often give, and what to tell them about it."""

    answer: Any
    message: str


def by_hand(
    *,
    name: str,
    hints: Sequence[str],
    right: Any,
    read: Callable[[Any], Any] = plain,
    known: Sequence[WrongAnswer] = (),
) -> Value:
    """A question with one right answer, which the feedback never gives away."""

    def judge(answer: Any) -> str | None:
        difference = first_difference(answer, read(right), reveal=False)
        if not difference:
            return None
        for wrong in known:
            if not first_difference(answer, read(wrong.answer)):
                return f"{difference} {wrong.message}"
        return difference

    return Value(name=name, hints=hints, judge=judge, read=read)


@dataclass(frozen=True, kw_only=True)
class Need:
    """The line `later` of a proof depends on the line `earlier`, and this is why."""

    earlier: str
    later: str
    why: str


def in_sequence(*, name: str, hints: Sequence[str], labels: str, needs: Sequence[Need]) -> Value:
    """Put a proof's lettered lines in order. Any order passes that meets all the needs."""

    def judge(order: list[str]) -> str | None:
        if sorted(order) != sorted(labels):
            return f"Use each of the letters {', '.join(sorted(labels))} exactly once."
        for place, line in enumerate(order):
            for need in needs:
                if need.later == line and need.earlier not in order[:place]:
                    return f"Line {line} comes too soon: {need.why}"
        return None

    return Value(name=name, hints=hints, judge=judge, read=capitals)
