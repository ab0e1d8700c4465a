"""From a first failure to the best feedback that can be had in a few seconds.

The verdict is already certain. Each stage only makes the feedback better, and sends it on at once.
So if a later stage hangs or dies, the learner still gets all that was found before it.
"""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from canonlab.practice import report
from canonlab.practice.diagnosis.blaming import blame_for, cause_of, look_for_edits
from canonlab.practice.diagnosis.budget import Budget
from canonlab.practice.diagnosis.carried_state import carried_state, is_right_alone
from canonlab.practice.diagnosis.errors import cause_of_error, forgotten_raise
from canonlab.practice.diagnosis.misconceptions import known_mistake, shows
from canonlab.practice.diagnosis.paths import cause_on_path, slow_loop
from canonlab.practice.diagnosis.patterns import pattern_in
from canonlab.practice.diagnosis.program import Program
from canonlab.practice.diagnosis.shrinking import shrunk
from canonlab.practice.exercise import Mistake
from canonlab.practice.isolation import Send
from canonlab.practice.trial import Case, Trial, cases_of, is_among_the_larger, try_on
from canonlab.practice.verdict import Verdict

# All of these are seconds of processor time.
WHOLE_CHECK = 3.2  # With the child's start and the picture, a failing check takes less than five.
LEAST = 0.6  # For the explanation, however long the answer itself has taken.
OTHER_INPUTS = 0.8
ONE_OTHER_INPUT = 0.1
SHRINKING = 0.3
SEARCH_WITH_A_CAUSE = 1.5  # A learner who is told the cause need not wait long for the line.
LEAST_SEARCH = 1.0  # On a busy machine, where the next limit comes first.
GRACE = 0.5

ON_THE_CLOCK = 3.8  # Seconds from the start of the check, at which the search gives up.
MOST_TIME_OUTS = 3


def explain(
    answer: Callable[..., Any],
    tried: list[Trial],
    send: Send,
    new_copy: Callable[[], Any] | None,
    search: bool,
    began: float,
    began_on_clock: float,
) -> Verdict:
    """The verdict on an answer whose last trial is its first failure. `judge` has the details."""
    failure = first_failure = next(trial for trial in tried if trial.complaint)
    cases = cases_of(failure.case.exercise)
    budget = Budget(max(LEAST, began + WHOLE_CHECK - time.process_time()))
    verdict = _plain_verdict(failure, tried, len(cases))
    send(verdict, budget.left + GRACE)

    if _is_only_slow(failure, len(cases)):
        return replace(verdict, mistake=cause_on_path(failure, answer) or slow_loop(failure))

    program = Program.of(answer)
    # The text makes the cleaner copy, because the learner's own calls may have left things behind.
    make_copy = program.build if program else new_copy
    carried = carried_state(failure, tried, cases, make_copy, budget.part(OTHER_INPUTS))
    if carried is not None:
        return carried

    tried = _with_other_inputs(tried, answer, cases, budget.part(OTHER_INPUTS))
    mistake = known_mistake(failure.case.exercise, tried)
    if forgotten_raise(failure, answer):  # It would look like a test that is missing.
        mistake = None
    failure = _failure_to_show(tried, mistake)
    if search and not failure.was_cut_short:
        failure = shrunk(failure, answer, partial(_is_in_point, mistake), budget.part(SHRINKING))
    if is_right_alone(failure, make_copy):  # It has two faults, and one is that it carries state.
        failure = first_failure

    # From the most telling kind of cause to the least.
    named = mistake.message if mistake else ""
    from_error = cause_of_error(failure, answer)
    on_path = cause_on_path(failure, answer)
    verdict = _with_cause(_plain_verdict(failure, tried, len(cases)), on_path, named or from_error)
    if not verdict.mistake:
        verdict = replace(verdict, mistake=pattern_in(tried, answer))
    if not search or program is None:
        return verdict
    if named and failure.case.exercise.is_repair:
        return verdict

    seconds = min(budget.left, SEARCH_WITH_A_CAUSE) if named or from_error else budget.left
    budget = Budget(seconds, latest=began_on_clock + ON_THE_CLOCK, least=LEAST_SEARCH)
    send(verdict, budget.left + GRACE)
    edits, trap = look_for_edits(program, failure, tried, cases, budget)
    path_says_it = trap is not None and on_path.startswith(f"Line {trap.line.number} ")
    if trap and not (named or from_error or path_says_it):
        verdict = _with_cause(verdict, on_path, cause_of(trap))
    return replace(verdict, blame=blame_for(edits))


def _failure_to_show(tried: list[Trial], mistake: Mistake | None) -> Trial:
    """The smallest failure. A wrong result goes before a time-out, which says less."""
    failures = [trial for trial in tried if trial.complaint]
    return min(failures, key=lambda t: (t.was_cut_short, not _is_in_point(mistake, t)))


def _is_in_point(mistake: Mistake | None, trial: Trial) -> bool:
    """The input that is shown must be one to which the advice applies."""
    return mistake is None or shows(mistake, trial)


def _with_cause(verdict: Verdict, on_path: str, cause: str) -> Verdict:
    """The path that led to None, or to no end, is told whether or not a deeper cause is known."""
    if cause and on_path:
        return replace(verdict, remark=on_path, mistake=cause)
    return replace(verdict, mistake=cause or on_path)


def _is_only_slow(failure: Trial, cases: int) -> bool:
    return failure.was_cut_short and is_among_the_larger(failure.case.place, cases)


def _plain_verdict(failure: Trial, tried: list[Trial], cases: int) -> Verdict:
    """The verdict with no cause. It tells an answer that is only slow from one that is stuck."""
    verdict = report.failure(failure)
    if _is_only_slow(failure, cases):
        passed = [trial for trial in tried if not trial.complaint]
        out_of_memory = isinstance(failure.attempt.error, MemoryError)
        remark = report.too_slow(failure.case.exercise, len(passed), out_of_memory)
        return replace(verdict, remark=remark)
    return verdict


def _with_other_inputs(
    tried: list[Trial], answer: Callable[..., Any], cases: list[Case], budget: Budget
) -> list[Trial]:
    """All the trials, from the smallest up. A new time-out proves nothing, so it is left out."""
    by_place = {trial.case.place: trial for trial in tried}
    time_outs = 0
    for case in cases:
        if case.place in by_place or budget.is_spent or time_outs == MOST_TIME_OUTS:
            continue
        trial = try_on(case, answer, ONE_OTHER_INPUT)
        if trial.was_cut_short:
            time_outs += 1
        else:
            by_place[case.place] = trial
    return [by_place[place] for place in sorted(by_place)]
