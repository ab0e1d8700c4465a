"""Calls a learner's function once, and records what happened."""

import io
import pickle
import traceback
from collections.abc import Callable, Iterator
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from typing import Any

from canonlab.practice.borrowing import Guard
from canonlab.practice.exercise import Arguments
from canonlab.practice.libraries import is_library
from canonlab.practice.limits import Tracer, run_limited
from canonlab.practice.source import Line

MOST_PRINTED = 400  # Characters.


@dataclass
class Attempt:
    """What happened in one call."""

    result: Any = None
    error: BaseException | None = None
    line: Line | None = None  # The learner's line at which the error arose.
    function: str = ""  # The name of the function that holds that line.
    printed: str = ""
    changed: Arguments | None = None  # The arguments afterwards, if they were changed.


def attempt(
    function: Callable[..., Any], arguments: Arguments, seconds: float, tracer: Tracer | None = None
) -> Attempt:
    """Call the function on a copy of the arguments, for at most this much processor time."""
    record = Attempt()
    printed = _Printed()
    copy = pickle.loads(pickle.dumps(arguments))  # This is a quick way to make a deep copy.

    def call() -> Any:
        result = function(*copy)
        if isinstance(result, Iterator):
            return list(result)  # A generator does its work only when it is read.
        return result

    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            # The guard must not make a slow answer slower, so it watches only the start of a call.
            record.result = run_limited(call, seconds, tracer, briefly=isinstance(tracer, Guard))
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        record.error = error
        record.line, record.function = _learners_line(error)
        traceback.clear_frames(error.__traceback__)  # The frames may hold all the memory there is.
    record.printed = printed.shortened()
    if not _unchanged(copy, arguments):
        record.changed = copy
    return record


class _Printed(io.StringIO):
    """Keeps the start of what is printed, so that an endless loop cannot fill the memory."""

    def write(self, text: str) -> int:
        # One character more than the limit is kept, to show that the limit was passed.
        room = max(0, MOST_PRINTED + 1 - self.tell())
        super().write(text[:room])
        return len(text)

    def shortened(self) -> str:
        """What was printed, with a note at the end if some of it is left out."""
        text = self.getvalue()
        start = text[:MOST_PRINTED].rstrip()
        if len(text) > MOST_PRINTED:
            return start + " … (cut)"
        return start


def _unchanged(after: Arguments, before: Arguments) -> bool:
    try:
        return after == before
    except ValueError:  # On NumPy's arrays, == does not give a single True or False.
        return repr(after) == repr(before)


def _learners_line(error: BaseException) -> tuple[Line | None, str]:
    """The last line of the learner's own code that ran before the error, and its function."""
    for frame, number in reversed(list(traceback.walk_tb(error.__traceback__))):
        code = frame.f_code
        if not is_library(code.co_filename):
            return Line(code.co_filename, number or code.co_firstlineno), code.co_name
    return None, ""
