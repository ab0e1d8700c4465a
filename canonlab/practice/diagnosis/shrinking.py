"""Makes a failing input smaller, for as long as it still fails in the same way."""

from collections.abc import Callable, Iterator
from itertools import chain, islice
from random import Random
from typing import Any

from canonlab.practice.diagnosis.budget import Budget
from canonlab.practice.exercise import Arguments, Function
from canonlab.practice.trial import Case, Trial, try_on

SECONDS = 0.05  # For one run.
MOST_PAIRS = 3000  # Of changes, in one round.


def shrunk(
    trial: Trial, answer: Callable[..., Any], keeps: Callable[[Trial], bool], budget: Budget
) -> Trial:
    """The trial on the smallest input found. It must also be one that `keeps` accepts."""
    exercise = trial.case.exercise
    seen: set[str] = set()

    def smaller_failure(than: Trial) -> Trial | None:
        for arguments in _candidates(than.arguments):
            if budget.is_spent:
                break
            if repr(arguments) not in seen and _is_allowed(exercise, arguments):
                seen.add(repr(arguments))
                new = try_on(Case(exercise, arguments), answer, SECONDS)
                if new.complaint and _way_of_failing(new) == _way_of_failing(than) and keeps(new):
                    return new
        return None

    while smaller_trial := smaller_failure(trial):
        trial = smaller_trial
    return trial


def variations(cases: list[Case], most: int) -> list[Case]:
    """More inputs that the task covers. Each is one of the larger cases, with one small change."""
    random = Random(0)
    found = []
    for case in cases[::-1][:: max(1, len(cases) // most)][:most]:
        changes = list(islice(smaller(case.arguments), 200))
        for arguments in random.sample(changes, min(len(changes), 4)):
            if _is_allowed(case.exercise, arguments):
                found.append(Case(case.exercise, arguments))
                break
    return found


def _way_of_failing(trial: Trial) -> tuple[Any, ...]:
    record = trial.attempt
    return (
        type(trial.result) if not trial.has_result else None,
        record.line,
        record.result is None,
        record.changed is None,
        trial.case.must_refuse,
    )


def _is_allowed(exercise: Function, arguments: Arguments) -> bool:
    try:
        return exercise.allows(*arguments)
    except Exception:
        return False


def _candidates(arguments: Arguments) -> Iterator[Arguments]:
    """One change, and then two. Some parts can only shrink together, as a value and its length."""
    pairs = (twice for once in smaller(arguments) for twice in smaller(once))
    return chain(smaller(arguments), islice(pairs, MOST_PAIRS))


def smaller(thing: Any) -> Iterator[Any]:
    """Things of the same type that are smaller by one change, the boldest change first.

    >>> list(smaller(9))
    [0, 1, 2, 4, 5, 7, 8]
    >>> list(smaller("10"))
    ['', '0', '1', '00']
    """
    if isinstance(thing, int):
        yield from _smaller_numbers(thing)
    elif isinstance(thing, dict):
        for items in _with_pieces_removed(list(thing.items())):
            yield dict(items)
        for key in thing:
            yield from ({**thing, key: entry} for entry in smaller(thing[key]))
    elif isinstance(thing, str):
        yield from _with_pieces_removed(thing)
        ones = [place for place, character in enumerate(thing) if character == "1"]
        if set(thing) <= {"0", "1"}:
            yield from (thing[:place] + "0" + thing[place + 1 :] for place in ones)
    elif isinstance(thing, list | bytes | tuple):
        if not isinstance(thing, tuple):  # A tuple is a record, such as (value, length).
            yield from _with_pieces_removed(thing)
        for place, item in enumerate(thing):
            for new in smaller(item):
                yield type(thing)([*thing[:place], new, *thing[place + 1 :]])


def _smaller_numbers(number: int) -> list[int]:
    if number <= 0:
        return []
    highest_bit = 2 ** (number.bit_length() - 1)
    candidates = {0, 1, 2, number // 2, highest_bit, highest_bit + 1, number - highest_bit}
    # Come closer by half, by a quarter and so on, as a binary search does.
    candidates |= {number - (number >> places) for places in range(1, number.bit_length())}
    return sorted(candidate for candidate in candidates if candidate < number)


def _with_pieces_removed(sequence: Any) -> Iterator[Any]:
    length = len(sequence)
    if length <= 24:  # A piece can be anywhere, as a codeword in a message is.
        pieces = [(a, a + size) for size in range(length, 0, -1) for a in range(length - size + 1)]
    else:
        sizes = [length >> halvings for halvings in range(length.bit_length())]
        pieces = [(start, start + size) for size in sizes for start in range(0, length, size)]
    for start, end in pieces:
        yield sequence[:start] + sequence[end:]
