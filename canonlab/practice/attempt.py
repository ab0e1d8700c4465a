"""Calls a learner's function once, and records what happened."""

import io
import linecache
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import redirect_stderr, redirect_stdout
from copy import deepcopy
from dataclasses import dataclass
from types import FrameType
from typing import Any

from canonlab.practice.exercise import Arguments
from canonlab.practice.libraries import is_library

MOST_PRINTED = 400  # Characters.
# Seconds on the clock for one call. This limit holds even on a busy machine, where the call gets
# little processor time.
ON_THE_CLOCK = 3.0


class Stopped(BaseException):
    """Raised inside the learner's code when its time is up.

    It is not an `Exception`, so the learner's `except Exception` does not catch it.
    """


@dataclass
class Attempt:
    """What happened in one call."""

    result: Any = None
    error: BaseException | None = None
    line: str = ""  # The learner's line at which the error arose.
    printed: str = ""
    changed: Arguments | None = None  # The arguments afterwards, if they were changed.
    borrowed: str = ""  # The name of canonlab's own solution, if that was called.


def attempt(
    function: Callable[..., Any], arguments: Arguments, seconds: float, own: tuple[str, ...] = ()
) -> Attempt:
    """Call the function on a copy of the arguments, for at most this much processor time.

    If it calls a function whose dotted name starts with one of `own`, that is recorded.
    """
    record = Attempt()
    printed = _Printed()
    copy = deepcopy(arguments)
    earlier_tracer = sys.gettrace()
    tracer = _tracer(record, seconds, own)
    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            sys.settrace(tracer)
            result = function(*copy)
            if isinstance(result, Iterator):
                result = list(result)  # A generator does its work only when it is read.
            record.result = result
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        record.error = error
        record.line = _learners_line(error)
        traceback.clear_frames(error.__traceback__)  # The frames may hold all the memory there is.
    finally:
        sys.settrace(earlier_tracer)
    record.printed = printed.shortened()
    if not _unchanged(copy, arguments):
        record.changed = copy
    return record


def _tracer(record: Attempt, seconds: float, own: tuple[str, ...]) -> Callable[..., Any]:
    """A function for sys.settrace, which stops slow code and notices a borrowed solution.

    Python calls `on_call` whenever a function starts. If that returns `on_line`, Python then
    calls `on_line` before each line of the function.
    """
    processor_deadline = time.process_time() + seconds
    clock_deadline = time.monotonic() + ON_THE_CLOCK
    lines_run = 0

    def on_call(frame: FrameType, event: str, _: Any) -> Any:
        if not is_library(frame.f_code.co_filename):
            return on_line
        name = f"{frame.f_globals.get('__name__')}.{frame.f_code.co_qualname}"
        if not record.borrowed and name.startswith(own):
            record.borrowed = name
        return None  # The lines of a library are not watched.

    def on_line(frame: FrameType, event: str, _: Any) -> Any:
        nonlocal lines_run
        lines_run += 1
        if lines_run % 64 != 0:  # Reading the clocks is slow, so most lines skip it.
            return on_line
        if time.process_time() > processor_deadline or time.monotonic() > clock_deadline:
            raise Stopped
        return on_line

    return on_call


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


def _learners_line(error: BaseException) -> str:
    """The last line of the learner's own code that ran before the error, and where it is."""
    for frame, number in reversed(list(traceback.walk_tb(error.__traceback__))):
        code = frame.f_code
        if is_library(code.co_filename):
            continue
        place = f"line {number}, in {code.co_name}"
        source = linecache.getline(code.co_filename, number or 0).strip()
        return f"{place}: {source}" if source else place
    return ""
