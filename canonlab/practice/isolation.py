"""Judges an answer in a process of its own, which can be ended whatever the answer does.

The parent sends the packed answer to a child process. The child sends back the text of each call
before it makes that call, and at the end it sends the verdict. So if the child hangs or dies, the
parent knows which call was to blame.

This guards the learner's kernel against accidents. It is not a sandbox.
"""

import functools
import importlib
import io
import linecache
import marshal
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from contextlib import suppress
from types import CodeType, ModuleType
from typing import IO, Any

import cloudpickle

from canonlab.practice.judging import ENDLESS, judge
from canonlab.practice.libraries import is_library
from canonlab.practice.verdict import Verdict

PATIENCE = 3.6  # Seconds on the clock for one call, if the child cannot stop it sooner.
START_UP = 30.0  # Seconds before the first call, for imports on a busy machine.
IN_ALL = 30.0  # Seconds for all the calls together.
MEMORY = 4 * 1024**3  # Bytes, where the system can enforce it.
SLOW = f"It was stopped after {IN_ALL:.0f} seconds on small inputs. Look for a quicker method."
CRASHED = "It brought down the Python process in which it was being checked."
# The child's program. Its arguments are the folders from which the parent imports modules.
CHILD = (
    "import sys; sys.path[:] = sys.argv[1:]; from canonlab.practice.isolation import serve; serve()"
)

# The parent.


def judge_apart(module: str, name: str, answer: bytes, folder: str | None = None) -> Verdict:
    """The verdict on a packed answer to an exercise of this module, run in this folder."""
    messages: queue.Queue[Any] = queue.Queue()
    with _start_child(folder) as child:
        assert child.stdin and child.stdout
        # A thread reads the pipe, because we can wait on a queue with a time limit on any system.
        threading.Thread(target=_listen, args=(child.stdout, messages), daemon=True).start()
        try:
            with suppress(OSError), child.stdin:  # The child may have died already.
                pickle.dump((module, name, answer), child.stdin)
            return _wait_for_verdict(name, messages)
        finally:
            child.kill()


def _start_child(folder: str | None) -> subprocess.Popen[bytes]:
    import_folders = [os.path.abspath(path) for path in sys.path]
    settings = {
        **os.environ,
        "PYTHONHASHSEED": "0",  # Sets have the same order each time, so the verdict is the same.
        "OPENBLAS_NUM_THREADS": "1",  # NumPy would reserve memory for a thread on every core.
    }
    return subprocess.Popen(
        [sys.executable, "-c", CHILD, *import_folders],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=settings,
        cwd=folder,
    )


def _listen(stream: IO[bytes], messages: queue.Queue[Any]) -> None:
    """Put each of the child's messages in the queue, and then None when there are no more."""
    with suppress(Exception):
        while True:
            messages.put(pickle.load(stream))
    messages.put(None)


def _wait_for_verdict(name: str, messages: queue.Queue[Any]) -> Verdict:
    """The child's verdict, or one that says why the child gave none."""
    last_call = ""
    seconds_to_wait = START_UP
    deadline = None  # It is set when the first call begins.
    while True:
        try:
            message = messages.get(timeout=seconds_to_wait)
        except queue.Empty:
            return _cut_short(name, ENDLESS, last_call)
        if isinstance(message, Verdict):
            return message
        if not isinstance(message, str):
            return _cut_short(name, CRASHED, last_call)

        last_call = message
        seconds_to_wait = PATIENCE
        if deadline is None:
            deadline = time.monotonic() + IN_ALL
        if time.monotonic() > deadline:
            return Verdict(name, "not right yet", SLOW)


def _cut_short(name: str, remark: str, last_call: str) -> Verdict:
    """The verdict when the child hangs or dies. It shows the last call, if one was made."""
    if not last_call:
        return Verdict(name, "not right yet", remark)
    return Verdict(name, "not right yet", remark, rows=(("call", last_call),))


# The child.


def serve() -> None:
    """Read an answer, and judge it. Send each call before making it, and then the verdict."""
    module, name, parcel = pickle.load(sys.stdin.buffer)
    to_parent = _take_over_standard_output()
    _limit_memory()

    def send(message: str | Verdict) -> None:
        to_parent.write(cloudpickle.dumps(message))
        to_parent.flush()

    exercises = importlib.import_module(module).EXERCISES
    exercise = next(exercise for exercise in exercises if exercise.name == name)
    answer, cells = pickle.loads(parcel)
    linecache.cache.update(cells)  # Now the verdict can quote the learner's lines.
    send(judge(exercise, answer, announce=send))


def _take_over_standard_output() -> IO[bytes]:
    """The pipe to the parent. Whatever else is written to standard output is now thrown away."""
    standard_output = 1  # Its file descriptor.
    to_parent = os.fdopen(os.dup(standard_output), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), standard_output)
    return to_parent


def _limit_memory() -> None:
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # The limit may be lower already.
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))


# Packing an answer, to send it from the parent to the child.


def packed(answer: Any) -> bytes:
    """The answer, all that it refers to, and the text of the cells in which it was written."""
    module = _learners_module(answer)
    cells = _notebook_cells()
    parcel = io.BytesIO()
    if module is not None:
        # Pack the module's code and not just its name, because the child may not find its file.
        cloudpickle.register_pickle_by_value(module)
    try:
        _Packer(parcel).dump((answer, cells))
    finally:
        if module is not None:
            cloudpickle.unregister_pickle_by_value(module)
    return parcel.getvalue()


def _learners_module(answer: Any) -> ModuleType | None:
    """The module that defines the answer, if that is a file which the learner wrote."""
    module_name = getattr(answer, "__module__", None) or ""
    module = sys.modules.get(module_name)
    file = getattr(module, "__file__", None)
    if file is None or is_library(file):
        return None
    return module


def _notebook_cells() -> dict[str, Any]:
    """The entries of Python's cache of source lines that did not come from a file on disk."""
    cells = {}
    for name, entry in linecache.cache.items():
        # A full entry is (size, time of the file's last change, lines, path). A cell has no time.
        if len(entry) == 4 and entry[1] is None:
            cells[name] = entry
    return cells


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """cloudpickle, with two things packed in another way."""

    def reducer_override(self, thing: Any) -> Any:
        """A function and its arguments, which the child calls to make the thing again."""
        if isinstance(thing, CodeType):  # cloudpickle would forget which cell it came from.
            return marshal.loads, (marshal.dumps(thing),)
        if isinstance(thing, functools._lru_cache_wrapper) and thing.__module__ == "__main__":
            # A notebook's cached function would be packed by its name, which the child lacks.
            return functools.cache, (thing.__wrapped__,)
        return super().reducer_override(thing)
