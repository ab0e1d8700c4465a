"""Judges an answer in a process of its own, which can be ended whatever the answer does.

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
from types import CodeType
from typing import IO, Any

import cloudpickle

from canonlab.practice.judging import ENDLESS, judge
from canonlab.practice.libraries import is_library
from canonlab.practice.verdict import Verdict

PATIENCE = 3.6  # Seconds on the clock for one call, if the child cannot stop it sooner.
START_UP = 30.0  # Seconds before the first call, for imports on a busy machine.
IN_ALL = 30.0  # Seconds for all the calls together.
MEMORY = 4 << 30  # Bytes, where the system can enforce it.
SLOW = f"It was stopped after {IN_ALL:.0f} seconds on small inputs. Look for a quicker method."
CHILD = (
    "import sys; sys.path[:] = sys.argv[1:]; from canonlab.practice.isolation import serve; serve()"
)


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, thing: Any) -> Any:
        if isinstance(thing, CodeType):  # cloudpickle would forget which cell it came from.
            return marshal.loads, (marshal.dumps(thing),)
        if isinstance(thing, functools._lru_cache_wrapper) and thing.__module__ == "__main__":
            return functools.cache, (thing.__wrapped__,)
        return super().reducer_override(thing)


def packed(answer: Any) -> bytes:
    """The answer, all that it refers to, and the text of the cells in which it was written."""
    home = sys.modules.get(getattr(answer, "__module__", None) or "")
    file = getattr(home, "__file__", None)
    by_value = file is not None and not is_library(file)  # A module that the learner wrote.
    cells = {name: e for name, e in linecache.cache.items() if len(e) == 4 and e[1] is None}
    out = io.BytesIO()
    if by_value:
        cloudpickle.register_pickle_by_value(home)
    try:
        _Packer(out).dump((answer, cells))
    finally:
        if by_value:
            cloudpickle.unregister_pickle_by_value(home)
    return out.getvalue()


def judge_apart(module: str, name: str, answer: bytes, folder: str | None = None) -> Verdict:
    """The verdict on a packed answer to an exercise of this module, run in this folder."""
    messages: queue.Queue[Any] = queue.Queue()
    command = [sys.executable, "-c", CHILD, *map(os.path.abspath, sys.path)]
    settings = {**os.environ, "PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1"}
    pipe, call, wait, began = subprocess.PIPE, "", START_UP, 0.0
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=settings, cwd=folder
    ) as child:
        assert child.stdin and child.stdout
        threading.Thread(target=_listen, args=(child.stdout, messages), daemon=True).start()
        try:
            with suppress(OSError), child.stdin:
                pickle.dump((module, name, answer), child.stdin)
            while isinstance(message := messages.get(timeout=wait), str):
                call, wait, began = message, PATIENCE, began or time.monotonic()
                if time.monotonic() > began + IN_ALL:
                    return Verdict(name, "not right yet", SLOW)
            if isinstance(message, Verdict):
                return message
            remark = "It brought down the Python process in which it was being checked."
        except queue.Empty:
            remark = ENDLESS
        finally:
            child.kill()
    return Verdict(name, "not right yet", remark, rows=(("call", call),) if call else ())


def _listen(stream: IO[bytes], messages: queue.Queue[Any]) -> None:
    with suppress(Exception):
        while True:
            messages.put(pickle.load(stream))
    messages.put(None)


def serve() -> None:
    """The child: sends each call before making it, and then the verdict."""
    module, name, answer = pickle.load(sys.stdin.buffer)
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # The limit may be lower already.
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))

    def send(message: str | Verdict) -> None:
        channel.write(cloudpickle.dumps(message))
        channel.flush()

    exercise = next(e for e in importlib.import_module(module).EXERCISES if e.name == name)
    answer, cells = pickle.loads(answer)
    linecache.cache.update(cells)
    send(judge(exercise, answer, send))
