"""Stops code that runs for too long.

The limit is on processor time, which hardly changes when other programs keep the machine busy.
A timer does the stopping, so the code runs at its full speed.
"""

import _thread
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any, TypeAlias, TypeVar

T = TypeVar("T")
Tracer: TypeAlias = Callable[[FrameType, str, Any], Any]  # What sys.settrace takes.

TICK = 0.01  # Seconds from one look at the time to the next.
LINES_PER_SECOND = 10_000_000  # About what Python runs. It stands in for time, if no timer can.


class Stopped(BaseException):
    """Raised inside the learner's code when its time is up.

    It is not an `Exception`, so the learner's `except Exception` does not catch it.
    """


def run_limited(
    action: Callable[[], T], seconds: float, tracer: Tracer | None = None, briefly: bool = False
) -> T:
    """The result of the action. It raises Stopped after this much processor time.

    Python calls the `tracer` as the action runs, which slows the action down. A tracer that
    watches only `briefly` is taken away at the first tick.
    """
    deadline = time.process_time() + seconds

    def on_tick(_signal: int, frame: FrameType | None) -> None:
        if not _is_inside_action(frame):
            return
        if briefly:
            sys.settrace(None)
        if time.process_time() > deadline:
            raise Stopped

    if threading.current_thread() is not threading.main_thread():  # Only that one gets ticks.
        return _run(action, at_most_lines(int(seconds * LINES_PER_SECOND)))
    with _ticking(on_tick):
        return _run(action, tracer)


def at_most_lines(most: int) -> Tracer:
    """A tracer that raises Stopped after this many lines. It can stop a loop sooner than a tick."""
    lines_left = most

    def count(frame: FrameType, event: str, _: Any) -> Tracer:
        nonlocal lines_left
        lines_left -= 1
        if lines_left < 0:
            raise Stopped
        return count

    return count


def _run(action: Callable[[], T], tracer: Tracer | None) -> T:
    earlier_tracer = sys.gettrace()  # A debugger, for example, may have one.
    try:
        sys.settrace(tracer)
        return _inside(action)
    finally:
        sys.settrace(earlier_tracer)


def _inside(action: Callable[[], T]) -> T:
    """This call marks the action's place on the stack, so that a late tick stops nothing else."""
    return action()


def _is_inside_action(frame: FrameType | None) -> bool:
    while frame is not None and frame.f_code is not _inside.__code__:
        frame = frame.f_back
    return frame is not None


@contextmanager
def _ticking(on_tick: Callable[[int, FrameType | None], None]) -> Iterator[None]:
    """Within the block, Python interrupts whatever it is running to call `on_tick`."""
    if sys.platform != "win32" and hasattr(signal, "setitimer"):
        earlier_handler = signal.signal(signal.SIGPROF, on_tick)
        signal.setitimer(signal.ITIMER_PROF, TICK, TICK)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_PROF, 0)
            # The default handler would end the process if one last tick were still on its way.
            signal.signal(signal.SIGPROF, earlier_handler or signal.SIG_IGN)
        return

    # Windows has no such timer, so a thread makes the ticks. Any signal that is not in use will do.
    finished = threading.Event()

    def tick_until_finished() -> None:
        while not finished.wait(TICK):
            _thread.interrupt_main(signal.SIGABRT)

    earlier_handler = signal.signal(signal.SIGABRT, on_tick)
    ticker = threading.Thread(target=tick_until_finished, daemon=True)
    ticker.start()
    try:
        yield
    finally:
        finished.set()
        ticker.join()
        signal.signal(signal.SIGABRT, earlier_handler)
