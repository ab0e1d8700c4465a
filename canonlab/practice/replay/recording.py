"""Runs the learner's function, and records a step for each statement that it runs."""

import ast
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from types import FrameType
from typing import Any, Literal, NamedTuple, TypeAlias

from canonlab.practice.attempt import Attempt, attempt
from canonlab.practice.exercise import Arguments
from canonlab.practice.libraries import is_library
from canonlab.practice.limits import Stopped
from canonlab.practice.replay.tape import Tape
from canonlab.practice.replay.values import Variable, variables_of, written
from canonlab.practice.source import Line, cell_named, span
from canonlab.practice.trial import error_text

Kind: TypeAlias = Literal["call", "ran", "entered", "skipped", "return", "end", "raised"]


@dataclass(frozen=True)
class Step:
    """The state of one call of a function, just after one of its statements has run.

    kind     what happened
    call     the function was called
    ran      a plain statement ran
    entered  an `if`, a `while` or a `for` went into its body
    skipped  it did not
    return   a `return` or a `yield` handed back the `value`
    end      the function reached its end with no `return`
    raised   the statement raised the error `value`
    """

    kind: Kind
    line: Line  # The statement's first.
    number: int  # Of that line, as the learner sees it.
    lines: range  # Python's numbers for all the statement's lines, without those of its body.
    keyword: str  # Such as "for" or "while".
    function: str
    depth: int  # It is 1 in the answer, 2 in a function that the answer calls, and so on.
    variables: Mapping[str, Variable]
    changed: tuple[str, ...]
    value: str = ""
    read: range | None = None  # The bits of the tape that were read last, if that can be told.


class Recording(NamedTuple):
    steps: list[Step]
    attempt: Attempt
    is_whole: bool  # It is False if the function went on after the last step.


def record(
    function: Callable[..., Any],
    arguments: Arguments,
    most_steps: int,
    seconds: float,
    on_step: Callable[[Step], None] = lambda step: None,
    has_tape: bool = False,
) -> Recording:
    """Record so many steps at most. After the last of them, the function is stopped."""
    steps: list[Step] = []
    tape = Tape(arguments[0] if has_tape else None)

    def keep(step: Step) -> None:
        if len(steps) == most_steps:
            raise Stopped
        steps.append(step)
        on_step(step)

    def on_call(frame: FrameType, event: str, _: Any) -> Any:
        code = frame.f_code
        if is_library(code.co_filename):
            return None
        depth = len([caller for caller in _stack(frame) if isinstance(caller.f_trace, _Call)])
        # A comprehension or a lambda counts as part of the statement that holds it.
        if code.co_name.startswith("<") and depth > 0:
            return None
        return _Call(frame, depth + 1, tape, keep)

    def with_tape(first: Any, *others: Any) -> Any:
        return function(tape.watched(first), *others)

    outcome = attempt(with_tape if has_tape else function, arguments, seconds, on_call)
    return Recording(steps, outcome, is_whole=not isinstance(outcome.error, Stopped))


@dataclass
class _Call:
    """The tracer of one call. Python calls it before each line, when the line before is done."""

    frame: FrameType
    depth: int
    tape: Tape
    keep: Callable[[Step], None]
    running: ast.stmt | None = None
    has_raised: bool = False
    variables: dict[str, Variable] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.cell = cell_named(self.frame.f_code.co_filename)
        self.running = self.cell.statement_at(self.frame.f_lineno)
        self._finish("call")

    def __call__(self, frame: FrameType, event: str, value: Any) -> Any:
        if event == "line":
            self._on_line(self.cell.statement_at(frame.f_lineno))
        elif event == "exception" and not self._is_ordinary(value[1]):
            self.has_raised = True
            self._finish("raised", f"{value[0].__name__}: {error_text(value[1])}".rstrip(": "))
        elif event == "return" and not self.has_raised:
            self._on_return(value)
        return self

    def _on_line(self, statement: ast.stmt | None) -> None:
        if statement is self.running and not _is_one_line_loop(statement):
            return  # This is another line of a long statement, or a pass of a comprehension.
        self._finish_before(statement)
        self.running = statement
        self.has_raised = False

    def _on_return(self, value: Any) -> None:
        parts = ast.walk(self.running) if isinstance(self.running, ast.Expr | ast.Assign) else ()
        yields = any(isinstance(part, ast.Yield | ast.YieldFrom) for part in parts)
        if isinstance(self.running, ast.Return) or yields or value is not None:
            self._finish("return", written(value))
            return
        last = self.running
        self._finish_before(None)
        self.running = last
        self._finish("end")

    def _finish_before(self, following: ast.stmt | None) -> None:
        if isinstance(self.running, ast.Try | ast.Match):
            return  # Their own lines do nothing that can be seen.
        if isinstance(self.running, ast.If | ast.While | ast.For) and not _is_one_line(
            self.running
        ):
            goes_in = following is not None and following.lineno in span(self.running.body[0])
            self._finish("entered" if goes_in else "skipped")
        else:
            self._finish("ran")

    def _finish(self, kind: Kind, value: str = "") -> None:
        """Make the step for the statement that was running."""
        if self.running is None:
            return
        before = self.variables
        self.variables = variables_of(self.frame)
        line = self.cell.line_of(self.running)
        step = Step(
            kind=kind,
            line=line,
            number=line.number,
            lines=_own_lines(self.running),
            keyword=type(self.running).__name__.lower(),
            function=self.frame.f_code.co_name,
            depth=self.depth,
            variables=self.variables,
            changed=tuple(name for name, now in self.variables.items() if before.get(name) != now),
            value=value,
            read=self.tape.last_read(self.frame.f_locals),
        )
        self.running = None
        self.keep(step)

    def _is_ordinary(self, error: BaseException) -> bool:
        """Whether this is only how Python ends a loop or a generator, or how we stop the run."""
        if isinstance(error, StopIteration):
            return isinstance(self.running, ast.For)
        return isinstance(error, Stopped | GeneratorExit)


def _stack(frame: FrameType | None) -> Iterator[FrameType]:
    while frame := frame and frame.f_back:
        yield frame


def _own_lines(statement: ast.stmt) -> range:
    body = getattr(statement, "body", None)
    if not body:
        return span(statement)
    test = getattr(statement, "test", None) or getattr(statement, "iter", None)
    last_line = (test.end_lineno if test else None) or statement.lineno
    return range(statement.lineno, last_line + 1)


def _is_one_line_loop(statement: ast.stmt | None) -> bool:
    return isinstance(statement, ast.For | ast.While) and _is_one_line(statement)


def _is_one_line(statement: ast.If | ast.For | ast.While) -> bool:
    """As in `if x: y`. Python does not tell a tracer whether the body of such a line has run."""
    return statement.body[0].lineno == statement.lineno
