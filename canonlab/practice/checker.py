"""check, hint and progress: what a learner calls."""

from collections import Counter
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache, partial
from typing import Any

from canonlab.catalogue import gather, look_up
from canonlab.core.errors import CanonlabError
from canonlab.practice.apart import Handed, judge_apart
from canonlab.practice.definitions import definitions_of
from canonlab.practice.exercise import Exercise, Function
from canonlab.practice.judging import illustrated, judge
from canonlab.practice.packing import packed
from canonlab.practice.verdict import Note, Verdict

PACKAGE = "canonlab.practice.chapters"
_hints_given: Counter[str] = Counter()
_hints_about_lines: dict[str, str] = {}  # From the last check of each exercise, by its name.


def check(name: str, answer: Any) -> Verdict:
    """Judge your answer to the exercise with this name. Pass a function without calling it."""
    _, exercise = find(name)
    handed = _handed(name, answer)
    verdict = judge_apart(handed, search=True) if handed else judge(exercise, answer)
    _hints_about_lines[name] = verdict.blame.hint if verdict.blame else ""
    if handed and verdict.calls and definitions_of(answer).written:
        verdict = replace(verdict, replay=partial(_replay, handed, verdict))
    return illustrated(exercise, verdict)


def _replay(handed: Handed, verdict: Verdict) -> Any:
    from canonlab.practice.replay.stepper import step_answer  # Most checks need no player.

    return step_answer(handed, verdict)


def hint(name: str) -> Note:
    """One more hint for the exercise each time you ask, from a nudge to nearly the answer."""
    _, exercise = find(name)
    hints = exercise.hints
    if _hints_given[name] < len(hints):
        _hints_given[name] += 1
    given = _hints_given[name]
    more = "Run this again for the next." if given < len(hints) else "That is the last."
    lines = [f"{i}. {text}" for i, text in enumerate(hints[:given], 1)]
    if _hints_about_lines.get(name):
        lines.append(f"About the answer that you last checked: {_hints_about_lines[name]}")
    return Note((f"Hint {given} of {len(hints)} for {name}. {more}", *lines))


def progress(chapter: str | int, answers: Mapping[str, Any]) -> Note:
    """What passes and what is left in a chapter. Call it as progress("05", globals())."""
    exercises = look_up(str(chapter).zfill(2), chapters(), "chapter")
    if not isinstance(answers, Mapping):
        raise CanonlabError(
            f'Call it as progress("{chapter}", globals()), not with this {type(answers).__name__}.'
        )

    verdicts: dict[str, Verdict] = {}
    to_judge_apart = []
    for exercise in exercises:
        answer = answers.get(exercise.name)
        if handed := _handed(exercise.name, answer):
            to_judge_apart.append(handed)
        else:
            verdicts[exercise.name] = judge(exercise, answer)
    # A check mostly waits for another process, so two can run at the same time.
    with ThreadPoolExecutor(2) as pool:
        verdicts |= {verdict.name: verdict for verdict in pool.map(judge_apart, to_judge_apart)}

    passed = [verdict for verdict in verdicts.values() if verdict.passed]
    headlines = [verdicts[exercise.name].headline for exercise in exercises]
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


def _handed(name: str, answer: Any) -> Handed | None:
    """The answer, packed for another process. It is None if it must be judged in this one."""
    module, exercise = find(name)
    if not isinstance(exercise, Function) or not callable(answer):
        return None  # There is no code to run.
    try:
        return Handed(module, name, packed(answer))
    except Exception:  # It may refer to something that cannot be packed, such as an open file.
        return None
