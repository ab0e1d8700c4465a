"""The two kinds of exercise: write a function, or give a value."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from random import Random
from typing import Any, TypeAlias

from canonlab.drawing.picture import Picture
from canonlab.practice.compare import capitals, first_difference, plain

Arguments: TypeAlias = tuple[Any, ...]


@dataclass(frozen=True)
class Mistake:
    """A misconception. It is named only if it accounts for the answer's result on every input.

    `imitation` makes the mistake on purpose. Where the mistake can give several results, as when
    ties are broken, give `fits(result, *arguments)` in its place.
    """

    message: str
    imitation: Callable[..., Any] | None = None
    fits: Callable[..., bool] | None = None


def faults(function: Callable[..., Any], messages: Mapping[str, str]) -> list[Mistake]:
    """A mistake for each `fault` that the function can be told to make."""
    return [Mistake(text, partial(function, fault=fault)) for fault, text in messages.items()]


@dataclass(frozen=True)
class Function:
    """Write a function. Where `reference` raises ValueError, so must the answer."""

    name: str
    hints: Sequence[str]
    cases: Callable[[Random], Iterable[Arguments]]  # They are tried from small to large.
    reference: Callable[..., Any]
    read: Callable[[Any], Any] = plain  # Forgives harmless differences in a result, or refuses it.
    judge: Callable[..., str | None] | None = None  # (result, *arguments) to a complaint, if any.
    mistakes: Sequence[Mistake] = ()
    own: tuple[str, ...] = ()  # Dotted names of what does this task in canonlab, or their prefixes.
    picture: Callable[..., Picture] | None = None  # From (result, right result, *arguments).
    trace: Callable[..., Picture] | None = None  # From (result or None, *arguments).


@dataclass(frozen=True)
class Value:
    """Give a value, such as a counterexample. `judge` returns a complaint, if it has one."""

    name: str
    hints: Sequence[str]
    judge: Callable[[Any], str | None]
    read: Callable[[Any], Any] = plain
    picture: Callable[[Any], Picture] | None = None  # Of a wrong answer, and never of a right one.


Exercise: TypeAlias = Function | Value


def by_hand(
    name: str, hints: Sequence[str], right: Any, read: Callable[[Any], Any] = plain,
    known: Sequence[tuple[Any, str]] = (),
) -> Value:  # fmt: skip
    """A question with one right answer, which is never given away.

    `known` pairs wrong answers with what to say about them.
    """

    def judge(answer: Any) -> str | None:
        place = first_difference(answer, read(right), reveal=False)
        named = [text for wrong, text in known if not first_difference(answer, read(wrong))]
        return place and " ".join([place, *named[:1]])

    return Value(name, hints, judge, read)


def in_sequence(
    name: str, hints: Sequence[str], labels: str, needs: Sequence[tuple[str, str, str]]
) -> Value:
    """Put a proof's lettered lines in order. Any order passes that keeps to `needs`.

    Each need is (earlier line, later line, why the later one depends on the earlier).
    """

    def judge(order: list[str]) -> str | None:
        if sorted(order) != sorted(labels):
            return f"Use each of the letters {', '.join(sorted(labels))} exactly once."
        for line in order:
            for earlier, later, why in needs:
                if later == line and order.index(earlier) > order.index(later):
                    return f"Line {later} comes too soon: {why}"
        return None

    return Value(name, hints, judge, capitals)
