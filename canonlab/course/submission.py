"""Runs a submitted notebook in a kernel of its own, and takes the answers out of it.

A cell that fails, loops or kills the kernel is passed over, and the other cells still run.
"""

import queue
import subprocess
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Literal

from jupyter_client.manager import KernelManager

from canonlab.practice.packing import packed
from canonlab.practice.verdict import Verdict

# What happened to a cell. Each of these completes the sentence "Code cell 3 ...".
Outcome = Literal[
    "ran", "failed", "was stopped", "brought down the kernel", "was not reached in time"
]
START_UP = 60  # Seconds.
# In the kernel, this expression gives this module, and adds no name to the notebook's own.
HERE = "__import__('importlib').import_module('canonlab.course.submission')"


def collect(
    cells: Sequence[str], names: Sequence[str], folder: Path, seconds: float
) -> tuple[dict[str, bytes], list[str]]:
    """The packed answers that the cells define, and notes on the cells that did not finish.

    The cells have `seconds` in all, and no one of them more than a sixth of that.
    """
    runner = CellRunner(cells, seconds)
    survived = False
    while not survived:  # After a cell kills the kernel, begin again without that cell.
        with _kernel(folder) as kernel:
            survived = runner.run_in(kernel)
            if survived:
                for name in names:
                    call = f"{HERE}.hand_in({name!r}, get_ipython().user_ns, {str(folder)!r})"
                    kernel.run(call, runner.seconds_per_cell + 5)

    answers = {}
    for name in names:
        file = _answer_file(folder, name)
        if file.exists():
            answers[name] = file.read_bytes()
    return answers, runner.notes()


class Kernel:
    """A running kernel, which is given one cell at a time."""

    def __init__(self, manager: KernelManager, client: Any) -> None:
        self.manager = manager
        self.client = client

    def run(self, source: str, seconds: float) -> Outcome:
        """Run one cell, and interrupt it if it takes too long."""
        self.client.execute(source, allow_stdin=False, stop_on_error=False)
        reply = self._reply(seconds)
        if reply:
            return "ran" if reply["content"]["status"] == "ok" else "failed"
        if self.manager.is_alive():
            self.manager.interrupt_kernel()
        return "was stopped" if self._reply(3) else "brought down the kernel"

    def _reply(self, seconds: float) -> Any:
        """The kernel's reply to the cell, or None if time runs out or the kernel dies."""
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline and self.manager.is_alive():
            with suppress(queue.Empty):
                return self.client.get_shell_msg(timeout=0.1)
        return None


class CellRunner:
    """Runs a notebook's cells. From one kernel to the next it keeps their outcomes and the time."""

    def __init__(self, cells: Sequence[str], seconds: float) -> None:
        self.cells = cells
        self.seconds_left = seconds
        self.seconds_per_cell = seconds / 6
        self.cost_of_restart = seconds / 12  # This limits the number of fresh starts.
        self.outcomes: dict[int, Outcome] = {}

    def run_in(self, kernel: Kernel) -> bool:
        """Run the cells from the top, except any that killed a kernel. Say if this one survived."""
        for index, source in enumerate(self.cells):
            earlier = self.outcomes.get(index)
            if earlier == "brought down the kernel":
                continue
            # A cell that ran in an earlier kernel must run again, but its time counts only once.
            is_repeat = earlier in ("ran", "failed", "was stopped")
            if self.seconds_left <= 0 and not is_repeat:
                self.outcomes[index] = "was not reached in time"
                continue

            began = time.monotonic()
            self.outcomes[index] = kernel.run(source, self.seconds_per_cell)
            if not is_repeat:
                self.seconds_left -= time.monotonic() - began
            if self.outcomes[index] == "brought down the kernel":
                self.seconds_left -= self.cost_of_restart
                return False
        return True

    def notes(self) -> list[str]:
        """A sentence about each cell that did not run to its end."""
        return [
            f"Code cell {index + 1} {outcome}."
            for index, outcome in self.outcomes.items()
            if outcome != "ran"
        ]


@contextmanager
def _kernel(folder: Path) -> Iterator[Kernel]:
    """A fresh kernel that works in this folder. It is shut down at the end of the block."""
    manager = KernelManager(kernel_name="python3")
    manager.start_kernel(
        cwd=str(folder),
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        extra_arguments=["--HistoryManager.enabled=False"],
    )
    client = manager.client()
    try:
        client.start_channels(iopub=False, stdin=False, hb=False)  # Output is never read.
        kernel = Kernel(manager, client)
        kernel.run(f"{HERE}.prepare(get_ipython())", START_UP)
        yield kernel
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def prepare(shell: Any) -> None:
    """In the kernel: the notebook's own checks are not needed, and it may not leave early."""
    import canonlab

    shell.ask_exit = lambda: None
    vars(canonlab).update(
        check=lambda name, answer: Verdict(name, "passed"), progress=lambda *arguments: None
    )


def hand_in(name: str, names: Mapping[str, Any], folder: str) -> None:
    """In the kernel: write out one answer, if the notebook has defined it."""
    if name in names:
        file = _answer_file(Path(folder), name)
        file.touch()  # It stays empty if the answer cannot be packed.
        file.write_bytes(packed(names[name]))


def _answer_file(folder: Path, name: str) -> Path:
    return folder / f"{name}.answer"
