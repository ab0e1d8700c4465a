"""check, hint and progress: what a learner calls."""

from collections import Counter
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from typing import Any

from canonlab.catalogue import gather, look_up
from canonlab.practice.exercise import Exercise, Function
from canonlab.practice.isolation import judge_apart, packed
from canonlab.practice.judging import illustrated, judge
from canonlab.practice.verdict import Note, Verdict

PACKAGE = "canonlab.practice.chapters"
_hints_given: Counter[str] = Counter()


@cache
def chapters() -> dict[str, list[Exercise]]:
    """The exercises of each chapter, by its number: "05" for the module ch05."""
    return {name[2:]: listed for name, listed in gather(PACKAGE, "EXERCISES").items()}


def find(name: str) -> tuple[str, Exercise]:
    """The exercise with this name, and the module that holds it."""
    known = {e.name: (f"{PACKAGE}.ch{n}", e) for n, listed in chapters().items() for e in listed}
    return look_up(name, known, "exercise")


def check(name: str, answer: Any) -> Verdict:
    """Judge your answer to the exercise with this name. Pass a function without calling it."""
    module, exercise = find(name)
    parcel = None
    if isinstance(exercise, Function) and callable(answer):
        with suppress(Exception):  # It may refer to what cannot leave this process, such as a file.
            parcel = packed(answer)
    verdict = judge_apart(module, name, parcel) if parcel else judge(exercise, answer)
    return illustrated(exercise, verdict)


def hint(name: str) -> Note:
    """One more hint for the exercise each time you ask, from a nudge to nearly the answer."""
    hints = find(name)[1].hints
    given = _hints_given[name] = min(_hints_given[name] + 1, len(hints))
    more = "Run this again for the next." if given < len(hints) else "That is the last."
    lines = [f"{i}. {text}" for i, text in enumerate(hints[:given], 1)]
    return Note((f"Hint {given} of {len(hints)} for {name}. {more}", *lines))


def progress(chapter: str | int, answers: Mapping[str, Any]) -> Note:
    """What passes and what is left in a chapter. Call it as progress("05", globals())."""
    names = [e.name for e in look_up(str(chapter).zfill(2), chapters(), "chapter")]
    with ThreadPoolExecutor(2) as pool:
        verdicts = list(pool.map(lambda name: check(name, answers.get(name)), names))
    total = f"{sum(map(bool, verdicts))} of {len(names)} exercises pass."
    return Note((total, *(verdict.headline for verdict in verdicts)))
