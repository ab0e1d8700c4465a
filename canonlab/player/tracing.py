"""Runs a Python function, and records steps for a player to show.

The lines that a frame shows are read from the function's own source, and the steps come from
running that function. So the picture cannot disagree with the code.
"""

import ast
import inspect
import sys
from collections.abc import Callable, Mapping
from textwrap import dedent
from types import FrameType
from typing import Any, NamedTuple

FAULT = "fault"  # The name of the last step, if the function raises an error.


class Step(NamedTuple):
    """The state of the function just after some of its lines have run."""

    name: str
    lines: tuple[int, ...]  # The lines that ran since the step before, as places in the listing.
    variables: Mapping[str, Any]  # Those that the function sets. A list here may still grow.
    assigned: frozenset[str]  # The variables to which those lines gave a value.


class Run(NamedTuple):
    steps: list[Step]
    result: Any  # What the function returned, or None if it raised an error.


class Algorithm:
    """A function, and the lines after which a player pauses.

    `pauses` gives a name to each kind of step, and the text of the line that ends it. `faults` are
    the errors that bad input may cause. They end the run with a step that is named "fault".

    The function must be a plain one: no generator, no recursion, and one statement on each line.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        *,
        pauses: Mapping[str, str],
        faults: tuple[type[Exception], ...] = (),
    ) -> None:
        self.function = function
        self.faults = faults
        self.first_line_number, self.listing = _body_of(function)
        self.step_ended_by = {self._place_of(text): name for name, text in pauses.items()}
        self.assigned_by = _assignments(self.listing)
        self.own_variables = {variable for line in self.assigned_by for variable in line}

    def run(self, *arguments: Any) -> Run:
        """Call the function, and record a step each time that it has run one of the pauses."""
        steps: list[Step] = []
        lines_run: list[int] = []  # Since the last step.
        last_variables: dict[str, Any] = {}

        def pause_if_due(variables: Mapping[str, Any]) -> None:
            if lines_run and lines_run[-1] in self.step_ended_by:
                steps.append(self._step(self.step_ended_by[lines_run[-1]], lines_run, variables))
                lines_run.clear()

        # Python calls a trace function just before each line. That is also the moment at which
        # the line before has finished. `call` is Python's record of a function that is running.
        def on_event(call: FrameType, event: str, _: Any) -> Any:
            if call.f_code is not self.function.__code__:
                return None  # Do not follow it into the functions that it calls.
            if event == "line":
                pause_if_due(call.f_locals)
                lines_run.append(call.f_lineno - self.first_line_number)
            elif event == "return":  # This event also comes when an error ends the function.
                last_variables.update(call.f_locals)
            return on_event

        earlier_tracer = sys.gettrace()  # A debugger, for example, may have one.
        sys.settrace(on_event)
        try:
            result = self.function(*arguments)
        except self.faults:
            failed_line = lines_run[-1]
            steps.append(
                Step(FAULT, (failed_line,), self._own(last_variables), assigned=frozenset())
            )
            return Run(steps, None)
        finally:
            sys.settrace(earlier_tracer)
        pause_if_due(last_variables)
        return Run(steps, result)

    def _step(self, name: str, lines: list[int], variables: Mapping[str, Any]) -> Step:
        assigned = frozenset(variable for line in lines for variable in self.assigned_by[line])
        return Step(name, tuple(lines), self._own(variables), assigned)

    def _own(self, variables: Mapping[str, Any]) -> dict[str, Any]:
        """A copy of the variables, without the arguments that the function only reads."""
        return {name: value for name, value in variables.items() if name in self.own_variables}

    def _place_of(self, text: str) -> int:
        places = [place for place, line in enumerate(self.listing) if line.strip() == text]
        if len(places) != 1:
            raise ValueError(
                f"A pause must be the text of exactly one line, but {self.function.__name__} "
                f"has {len(places)} lines that read: {text}"
            )
        return places[0]


def _body_of(function: Callable[..., Any]) -> tuple[int, list[str]]:
    """The lines after the `def` and the docstring, and the first one's number in its file."""
    lines, number_of_def = inspect.getsourcelines(function)
    definition = ast.parse(dedent("".join(lines))).body[0]
    assert isinstance(definition, ast.FunctionDef)
    statements = definition.body[1:] if ast.get_docstring(definition) else definition.body
    lines_before = statements[0].lineno - 1
    body = dedent("".join(lines[lines_before:]))
    return number_of_def + lines_before, body.splitlines()


def _assignments(listing: list[str]) -> list[set[str]]:
    """For each line, the variables to which it gives a value."""
    assigned: list[set[str]] = [set() for _ in listing]
    for node in ast.walk(ast.parse("\n".join(listing))):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            assigned[node.lineno - 1].add(node.id)
    return assigned
