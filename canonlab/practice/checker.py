"""check, hint and progress: what a learner calls."""

from collections import Counter
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any

from canonlab.catalogue import gather, look_up
from canonlab.core.errors import CanonlabError
from canonlab.practice.exercise import Exercise, Function
from canonlab.practice.isolation import judge_apart, packed
from canonlab.practice.judging import illustrated, judge
from canonlab.practice.verdict import Note, Verdict

PACKAGE = "canonlab.practice.chapters"
_hints_given: Counter[str] = Counter()


def check(name: str, answer: Any) -> Verdict:
    """Judge your answer to the exercise with this name. Pass a function without calling it."""
    module, exercise = find(name)
    parcel = _parcel(exercise, answer)
    if parcel is None:
        return illustrated(exercise, judge(exercise, answer))
    return illustrated(exercise, judge_apart(module, name, parcel))


def hint(name: str) -> Note:
    """One more hint for the exercise each time you ask, from a nudge to nearly the answer."""
    _, exercise = find(name)
    hints = exercise.hints
    if _hints_given[name] < len(hints):
        _hints_given[name] += 1
    given = _hints_given[name]
    more = "Run this again for the next." if given < len(hints) else "That is the last."
    lines = [f"{i}. {text}" for i, text in enumerate(hints[:given], 1)]
    return Note((f"Hint {given} of {len(hints)} for {name}. {more}", *lines))


def progress(chapter: str | int, answers: Mapping[str, Any]) -> Note:
    """What passes and what is left in a chapter. Call it as progress("05", globals())."""
    exercises = look_up(str(chapter).zfill(2), chapters(), "chapter")
    if not isinstance(answers, Mapping):
        raise CanonlabError(
            f'Call it as progress("{chapter}", globals()), not with this {type(answers).__name__}.'
        )

    def check_one(exercise: Exercise) -> Verdict:
        return check(exercise.name, answers.get(exercise.name))

    # A check mostly waits for another process, so two can run at the same time.
    with ThreadPoolExecutor(2) as pool:
        verdicts = list(pool.map(check_one, exercises))
    passed = [verdict for verdict in verdicts if verdict.passed]
    headlines = [verdict.headline for verdict in verdicts]
    return Note((f"{len(passed)} of {len(exercises)} exercises pass.", *headlines))


@cache
def chapters() -> dict[str, list[Exercise]]:
    """The exercises of each chapter, by its number: "05" for the module ch05."""
    by_module = gather(PACKAGE, "EXERCISES")
    return {module.removeprefix("ch"): exercises for module, exercises in by_module.items()}


def find(name: str) -> tuple[str, Exercise]:
    """The name of the module that holds the exercise with this name, and the exercise."""
    known = {}
    for number, exercises in chapters().items():
        for exercise in exercises:
            known[exercise.name] = (f"{PACKAGE}.ch{number}", exercise)
    return look_up(name, known, "exercise")


def _parcel(exercise: Exercise, answer: Any) -> bytes | None:
    """The answer, packed for another process. It is None if it must be judged in this one."""
    if not isinstance(exercise, Function) or not callable(answer):
        return None  # There is no code to run.
    try:
        return packed(answer)
    except Exception:  # It may refer to something that cannot be packed, such as an open file.
        return None
