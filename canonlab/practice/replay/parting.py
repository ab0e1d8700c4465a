"""Finds the first step at which the learner's run parts from a right one.

The right run is that of the learner's own program, with the search's edits made. So it has the
same variables, and the two can be compared.
"""

from typing import NamedTuple

from canonlab.practice.replay.recording import Step

OPPOSITES = {
    ("entered", "skipped"): "Yours goes into the lines under this one. A correct run does not.",
    ("skipped", "entered"): "Yours skips the lines under this one. A correct run goes into them.",
}


class Parting(NamedTuple):
    step: int  # The place of the step in the recording.
    how: str


class _Event(NamedTuple):
    """Something that a run does which can be seen from outside a line."""

    step: int
    what: str  # The name of a variable that changed, or else "return" or "raised".
    value: str


def first_parting(yours: list[Step], right: list[Step]) -> Parting | None:
    """It compares what the runs do, and not their lines, since an edit may add or move a line."""
    your_events, right_events = _events(yours), _events(right)
    for place, event in enumerate(your_events):
        if place == len(right_events):
            return None
        other = right_events[place]
        if (event.what, event.value) != (other.what, other.value):
            # Both runs were alike up to their last common event. Did a test part them since?
            yours_since = your_events[place - 1].step + 1 if place else 0
            right_since = right_events[place - 1].step + 1 if place else 0
            for index, right_step in zip(range(yours_since, event.step), right[right_since:]):
                if yours[index].keyword != right_step.keyword:
                    break
                if (yours[index].kind, right_step.kind) in OPPOSITES:
                    return Parting(index, OPPOSITES[yours[index].kind, right_step.kind])
            return Parting(event.step, _how(event, other))
    return None


def _events(steps: list[Step]) -> list[_Event]:
    events = []
    for index, step in enumerate(steps):
        events += [_Event(index, name, step.variables[name].text) for name in sorted(step.changed)]
        if step.kind in ("return", "end"):
            events.append(_Event(index, "return", step.value or "None"))
        if step.kind == "raised":
            events.append(_Event(index, "raise", step.value.split(":")[0]))
    return events


def _how(yours: _Event, right: _Event) -> str:
    return f"Yours {_told(yours)}. A correct run {_told(right)} at this point."


def _told(event: _Event) -> str:
    value = event.value if len(event.value) <= 30 else event.value[:14] + "…" + event.value[-15:]
    if event.what == "return":
        return f"hands back {value}"
    if event.what == "raise":
        return f"raises {value}"
    return f"changes {event.what} to {value}"
