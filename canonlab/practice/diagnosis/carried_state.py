"""Recognises a function that is right when it is called once, but keeps something for next time."""

import inspect
from collections.abc import Callable
from numbers import Number
from typing import Any

from canonlab.practice import report
from canonlab.practice.diagnosis.budget import Budget
from canonlab.practice.trial import Case, Trial, try_on
from canonlab.practice.verdict import Verdict

SECONDS = 0.1  # For one run.
CARRIED = (
    "Your function is right on this input when it is called for the first time. But it carries "
    "state over from one call to the next, so an earlier call changes the result."
)


def is_right_alone(failure: Trial, new_copy: Callable[[], Any] | None) -> bool:
    """Whether the failure goes away when the function has not been called before."""
    if new_copy is None or failure.was_cut_short:
        return False
    try:
        return not try_on(failure.case, new_copy(), SECONDS).complaint
    except Exception:  # Making a copy runs the learner's decorators again, and those can fail.
        return False


def carried_state(
    failure: Trial,
    tried: list[Trial],
    cases: list[Case],
    new_copy: Callable[[], Any] | None,
    budget: Budget,
) -> Verdict | None:
    """A verdict that shows two calls, of which the second fails only because of the first."""
    if new_copy is None or not is_right_alone(failure, new_copy):
        return None
    # If none of the check's own calls is to blame, the learner made one before. Find one like it.
    for first in [*(trial.case for trial in tried), *cases]:
        if budget.is_spent:
            break
        function = new_copy()
        before = _kept_things(function)
        try_on(first, function, SECONDS)
        after = _kept_things(function)
        second = try_on(failure.case, function, SECONDS)
        if second.complaint and not second.was_cut_short:
            changed = [advice for advice in after if after[advice] != before.get(advice)]
            mistake = " ".join([CARRIED, *changed[:1]])
            return report.failure(second, mistake, before=(first.arguments,))
    return None


def _kept_things(function: Callable[..., Any]) -> dict[str, str]:
    """The text of each thing that outlives a call, by what to say if a call changes it."""
    answer = inspect.unwrap(function)
    notebook = getattr(answer, "__globals__", {})
    things = {}
    for name, value in {"": answer, **notebook}.items():
        if inspect.isfunction(value) and value.__globals__ is notebook:
            for parameter in inspect.signature(value).parameters.values():
                about_default = (
                    f"Python makes the default value of `{parameter.name}` only once, and all "
                    "calls share it."
                )
                things[about_default] = repr(parameter.default)
        elif isinstance(value, list | dict | set | Number | str) and not name.startswith("__"):
            about_global = f"`{name}` is made outside the function, so all calls share it."
            things[about_global] = repr(value)
    return things
