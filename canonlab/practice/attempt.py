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
ON_THE_CLOCK = 3.0  # Seconds, however little of the processor a busy machine gives.


class Stopped(BaseException):
    """Raised inside the learner's code when its time is up."""


@dataclass
class Attempt:
    result: Any = None
    error: BaseException | None = None
    line: str = ""  # The learner's line at which the error arose.
    printed: str = ""
    changed: Arguments | None = None  # The arguments afterwards, if they were changed.
    borrowed: str = ""  # The name of canonlab's own solution, if that was called.


class _Printed(io.StringIO):
    def write(self, text: str) -> int:
        super().write(text[: max(0, MOST_PRINTED + 1 - self.tell())])
        return len(text)


def attempt(
    function: Callable[..., Any], arguments: Arguments, seconds: float, own: tuple[str, ...] = ()
) -> Attempt:
    """Call the function on a copy of the arguments, for at most this much processor time."""
    done, printed, copy = Attempt(), _Printed(), deepcopy(arguments)
    deadline, latest, lines = time.process_time() + seconds, time.monotonic() + ON_THE_CLOCK, 0

    def on_line(frame: FrameType, event: str, _: Any) -> Any:
        nonlocal lines
        lines += 1
        if lines % 64 == 0 and (time.process_time() > deadline or time.monotonic() > latest):
            raise Stopped
        return on_line

    def on_call(frame: FrameType, event: str, _: Any) -> Any:
        if not is_library(frame.f_code.co_filename):
            return on_line
        name = f"{frame.f_globals.get('__name__')}.{frame.f_code.co_qualname}"
        done.borrowed = done.borrowed or name * name.startswith(own)
        return None

    tracer = sys.gettrace()
    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            sys.settrace(on_call)
            result = function(*copy)
            done.result = list(result) if isinstance(result, Iterator) else result
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        done.error, done.line = error, _learners_line(error)
        traceback.clear_frames(error.__traceback__)  # They may hold all the memory there is.
    finally:
        sys.settrace(tracer)
    text = printed.getvalue()
    done.printed = text[:MOST_PRINTED].rstrip() + " … (cut)" * (len(text) > MOST_PRINTED)
    done.changed = None if _unchanged(copy, arguments) else copy
    return done


def _unchanged(after: Arguments, before: Arguments) -> bool:
    try:
        return after == before
    except ValueError:  # NumPy's arrays have no plain ==.
        return repr(after) == repr(before)


def _learners_line(error: BaseException) -> str:
    for frame, number in reversed(list(traceback.walk_tb(error.__traceback__))):
        code = frame.f_code
        if not is_library(code.co_filename):
            source = linecache.getline(code.co_filename, number or 0).strip()
            return f"line {number}, in {code.co_name}" + f": {source}" * bool(source)
    return ""
