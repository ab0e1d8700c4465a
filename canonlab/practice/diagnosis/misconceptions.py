"""Recognises the mistakes that an exercise lists, by the results that they give."""

from collections.abc import Callable
from typing import Any

from canonlab.practice.compare import first_difference
from canonlab.practice.exercise import Function, Mistake
from canonlab.practice.trial import WRONG_FORM, Trial


def known_mistake(exercise: Function, tried: list[Trial]) -> Mistake | None:
    """The mistake that best accounts for the results. In a tie, the one listed first wins."""
    if any(trial.was_cut_short for trial in tried):
        return None
    if all(trial.attempt.changed for trial in tried if trial.complaint):
        return None  # The results may all be right, so there is no misconception to look for.
    best, best_score = None, 0
    for mistake in exercise.mistakes:
        score = _score(mistake, tried)
        if score > best_score:
            best, best_score = mistake, score
    return best


def shows(mistake: Mistake, trial: Trial) -> bool:
    """Whether the mistake accounts for the result of this one trial."""
    if mistake.fits:
        try:
            return trial.has_result and mistake.fits(trial.result, *trial.arguments)
        except WRONG_FORM:
            return False
    assert mistake.imitation
    imitated = trial.case.result_of(mistake.imitation)
    return _alike(trial.result, imitated) and not _alike(imitated, trial.case.right)


def _score(mistake: Mistake, tried: list[Trial]) -> int:
    """On how many inputs the mistake gives the answer's result. It is 0 if one rules it out."""
    if mistake.imitation:
        return _score_of_imitation(mistake.imitation, tried)
    # `fits` can account only for results, so a crash rules it out. A right refusal does not.
    to_account_for = [trial for trial in tried if trial.has_result or trial.complaint]
    return len(tried) if all(shows(mistake, trial) for trial in to_account_for) else 0


def _score_of_imitation(imitation: Callable[..., Any], tried: list[Trial]) -> int:
    agreed = []
    for trial in tried:
        imitated = trial.case.result_of(imitation)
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
