"""Looks for one or two small edits that make a wrong program right on every input.

Nearly every edit is ruled out by one run on the failing input. An edit that gets past that, and
comes closer to the right results, may have fixed one fault of two. The search then
goes on from the edited program.
"""

import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypeAlias

from canonlab.practice.diagnosis.budget import Budget
from canonlab.practice.diagnosis.edits import calls, conditions, lines, slips, terms, traps
from canonlab.practice.diagnosis.edits.edit import Edit
from canonlab.practice.diagnosis.program import Program
from canonlab.practice.diagnosis.shrinking import variations
from canonlab.practice.diagnosis.survey import Survey
from canonlab.practice.limits import Stopped, at_most_lines, run_limited
from canonlab.practice.trial import Case, Trial, try_on

Family: TypeAlias = Callable[[Survey], Iterator[Edit]]

# Several edits may each make a program right. The first is blamed, so the commonest slips lead.
LIKELY: list[Family] = [
    traps.trap_edits,
    slips.operator_edits,
    lines.indentation_edits,
    slips.constant_edits,
    slips.range_edits,
    slips.one_off_edits,
    slips.variable_edits,
    calls.call_edits,
    slips.slice_edits,
    slips.order_edits,
    slips.shortening_edits,
    lines.keyword_edits,
    lines.extra_line_edits,
    lines.moving_edits,
    calls.wrapping_edits,
    terms.other_term_edits,
    conditions.longer_test_edits,
    lines.block_indentation_edits,
    lines.missing_line_edits,
    conditions.missing_test_edits,
]
UNLIKELY: list[Family] = [
    lines.missing_update_edits,
    terms.scaling_edits,
    terms.added_variable_edits,
    conditions.new_test_edits,
    terms.added_expression_edits,
]

SAMPLE = 10  # So many failing inputs, and so many passing ones, say how good an edit is.
MOST_NEAR_MISSES = 60  # Edits that are measured although they are wrong on the input shown.
CLEARLY_CLOSER = 0.9  # Of the distance from the right results.
MOST_FOLLOWED = 4  # Edits that are followed up with a second edit, in each round.
# An edit can happen to suit the exercise's own inputs and still be wrong. So it gets these too.
MOST_VARIATIONS = 60
SECONDS = 0.03  # For one run of an edited program on a small input.
SECONDS_TO_CONFIRM = 0.5  # For one run of an edited program that is right on the sample.
MOST_LINES = 2000  # An edited program is taken to loop after so many lines more than the learner's.


@dataclass(frozen=True)
class Candidate:
    """A program, the edits that made it, and how it does on the sample."""

    program: Program
    edits: tuple[Edit, ...]
    passing: list[Case]
    failing: list[Trial]

    @property
    def distance(self) -> float:
        """How far it is from being right on the sample."""
        return sum(1 - _closeness(trial) for trial in self.failing)


class Search:
    def __init__(
        self, program: Program, shown: Trial, tried: list[Trial], cases: list[Case], budget: Budget
    ) -> None:
        self.budget = budget
        self.cases = cases + variations(cases, MOST_VARIATIONS)
        failing = [trial for trial in tried if trial.complaint]
        passing = [trial for trial in tried if not trial.complaint]
        # The input that is shown comes first, because the edit must explain that one.
        self.sample = [shown.case, *(t.case for t in _spread(failing) + _spread(passing))]
        self.start = Candidate(
            program, (), [t.case for t in _spread(passing)], [shown, *_spread(failing)]
        )
        self.most_lines = MOST_LINES + 3 * _lines_run(program, shown)
        self.seen = {program.text}
        self.hopeful: list[Candidate] = []  # Each has one edit, and is better than the start.
        self.near_misses = 0
        self.surveys: dict[str, Survey] = {}

    def run(self) -> tuple[Edit, ...]:
        """The edits that make the program right, or none if the budget runs out first."""
        with warnings.catch_warnings(action="ignore"):  # Python has doubts about many an edit.
            if edits := self._edit(self.start, LIKELY, self.budget):
                return edits
            followed = self._best_hopeful()
            for candidate in followed[:1]:
                if edits := self._edit(candidate, LIKELY, self.budget):
                    return edits
            if edits := self._edit(self.start, UNLIKELY, self.budget.part(self.budget.left / 2)):
                return edits
            for families in (LIKELY, UNLIKELY):
                for candidate in self._best_hopeful():
                    if edits := self._edit(candidate, families, self.budget):
                        return edits
        return ()

    def trap_undone(self) -> Edit | None:
        """An edit that undoes a trap, fixes the input that is shown, and does no harm."""
        for candidate in self.hopeful:
            (edit,) = candidate.edits
            kept = [self.sample[0], *self.start.passing]
            if edit.cause and all(case in candidate.passing for case in kept):
                return edit
        return None

    def _best_hopeful(self) -> list[Candidate]:
        """The best edit of each line, for the few lines whose edits do best."""
        by_line: dict[Any, Candidate] = {}
        for candidate in self.hopeful:
            # The likelier edits were found first, so a later one must be clearly closer to win.
            best = by_line.setdefault(candidate.edits[0].line, candidate)
            if candidate.distance < CLEARLY_CLOSER * best.distance:
                by_line[candidate.edits[0].line] = candidate
        return sorted(by_line.values(), key=lambda candidate: candidate.distance)[:MOST_FOLLOWED]

    def _edit(self, base: Candidate, families: list[Family], budget: Budget) -> tuple[Edit, ...]:
        """Try each of these edits on the candidate, until one makes it right."""
        first_failure = base.failing[0]
        for edit in self._edits_of(base, families, budget):
            if edit.program.text in self.seen:
                continue
            if base.edits and base.edits[0].kind == edit.kind == conditions.FORGOTTEN:
                continue  # Two invented tests can suit the inputs tried, and fix nothing.
            self.seen.add(edit.program.text)
            function = _built(edit.program)
            if function is None:
                continue
            trial = _try(first_failure.case, function, SECONDS, self.most_lines)
            if trial.complaint and (base.edits or not self._is_worth_measuring(trial)):
                continue
            candidate = self._measured(function, edit, base)
            if not candidate.failing:
                return candidate.edits
            if not base.edits and self._is_hopeful(candidate):
                self.hopeful.append(candidate)
        return ()

    def _is_hopeful(self, candidate: Candidate) -> bool:
        """Whether the edit may have fixed one fault of two.

        Two edits can also cancel out, or each do half the work of one. Their lines would be the
        wrong ones to blame. So an edit must break nothing, and must come clearly closer.
        """
        (edit,) = candidate.edits
        if edit.cause:  # It undoes a known trap, so any gain will do.
            return candidate.distance < self.start.distance
        breaks_nothing = all(case in candidate.passing for case in self.start.passing)
        return breaks_nothing and candidate.distance < CLEARLY_CLOSER * self.start.distance

    def _is_worth_measuring(self, trial: Trial) -> bool:
        """Whether an edit that is still wrong on the input shown has at least come closer."""
        if _closeness(trial) <= _closeness(self.start.failing[0]):
            return False
        self.near_misses += 1
        return self.near_misses <= MOST_NEAR_MISSES

    def _edits_of(self, base: Candidate, families: list[Family], budget: Budget) -> Iterator[Edit]:
        if budget.is_spent:
            return
        if base.program.text not in self.surveys:
            failing, *others = [trial.case for trial in base.failing[:3]]
            self.surveys[base.program.text] = Survey(base.program, failing, base.passing, others)
        for family in families:
            for edit in family(self.surveys[base.program.text]):
                if budget.is_spent:
                    return
                yield edit

    def _measured(self, function: Callable[..., Any], edit: Edit, base: Candidate) -> Candidate:
        """How the function does on the sample. If it is right there, every input is tried."""
        candidate = Candidate(edit.program, (*base.edits, edit), [], [])
        # A second edit must be right everywhere. A first must be no worse than no edit at all.
        failures_allowed = 0 if base.edits else len(base.failing)
        for case in self.sample:
            # On a small input, counting lines notices an endless loop sooner than the timer does.
            is_small = len(repr(case.arguments)) <= 2 * len(repr(self.sample[0].arguments))
            trial = _try(case, function, SECONDS, 5 * self.most_lines if is_small else 0)
            if not trial.complaint:
                candidate.passing.append(case)
                continue
            candidate.failing.append(trial)
            if trial.was_cut_short:  # It may loop on the other inputs too, which would take long.
                candidate.failing.extend([trial] * (len(self.sample) - len(candidate.passing) - 1))
            if len(candidate.failing) > failures_allowed or trial.was_cut_short:
                return candidate
        if candidate.failing:
            return candidate
        for case in self.cases:
            trial = _try(case, function, min(SECONDS_TO_CONFIRM, self.budget.left + SECONDS))
            if trial.complaint:
                candidate.failing.append(trial)
                self.sample.insert(1, case)  # It may catch the next edit of this kind sooner.
                break
        return candidate


def is_true_copy(program: Program, tried: list[Trial]) -> bool:
    """Whether the text acts as the answer does. A file may have been changed since it was run."""
    function = _built(program)
    if function is None:
        return False
    for trial in [trial for trial in tried if not trial.was_cut_short][:SAMPLE]:
        again = _try(trial.case, function, SECONDS_TO_CONFIRM)
        if type(again.result) is not type(trial.result):
            return False
        if trial.has_result and again.result != trial.result:
            return False
    return True


def _closeness(trial: Trial) -> float:
    """From 0 for a crash to 1 for a right result. One fault of two, once fixed, should raise it."""
    if not trial.complaint:
        return 1
    if not trial.has_result or trial.case.must_refuse:
        return 0
    return 0.2 + 0.6 * _likeness(trial.result, trial.case.right)


def _likeness(result: Any, right: Any) -> float:
    """From 0 to 1. For two sequences, half is for their lengths and half for their items."""
    if isinstance(result, int) and isinstance(right, int):
        return 1 / (1 + (result - right).bit_length())
    if isinstance(result, dict) and isinstance(right, dict):
        result, right = [result.get(key) for key in right], list(right.values())
    if type(result) is not type(right) or not isinstance(right, str | bytes | list | tuple):
        return 0
    equal_items = len([a for a, b in zip(result, right) if a == b])
    longer = max(len(result), len(right), 1)
    return (min(len(result), len(right)) + equal_items) / (2 * longer)


def _spread(trials: list[Trial]) -> list[Trial]:
    """The smallest few, and then some from all over the list."""
    smallest, rest = trials[: SAMPLE // 2], trials[SAMPLE // 2 :]
    step = max(1, len(rest) // (SAMPLE // 2))
    return smallest + rest[step // 2 :: step][: SAMPLE // 2]


def _built(program: Program) -> Callable[..., Any] | None:
    try:
        return program.build()
    except Exception:  # Many an edit is not even Python.
        return None


def _try(case: Case, function: Callable[..., Any], seconds: float, lines: int = 0) -> Trial:
    """An edited program can return anything, so even the judging of its result is limited."""
    trial = try_on(case, function, seconds, at_most_lines(lines) if lines else None)
    if trial.attempt.error:
        return trial
    try:
        run_limited(lambda: trial.complaint, SECONDS_TO_CONFIRM)
    except (Stopped, MemoryError):
        return try_on(case, _give_up, seconds)
    return trial


def _give_up(*_: Any) -> None:
    raise Stopped


def _lines_run(program: Program, shown: Trial) -> int:
    """How many lines the learner's own program runs on this input, if it finishes."""
    count = 0

    def on_event(*_: Any) -> Any:
        nonlocal count
        count += 1
        return on_event

    if not shown.was_cut_short:
        with suppress(Exception):
            try_on(shown.case, program.build(), SECONDS, on_event)
    return count
