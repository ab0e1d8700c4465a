"""An allowance of processor time. A busy machine does not use it up any sooner."""

import time
from math import inf


class Budget:
    """With a `latest` time on the clock, it ends then instead, once it has had its `least`."""

    def __init__(self, seconds: float, latest: float = inf, least: float = 0) -> None:
        self.deadline = time.process_time() + seconds
        self.earliest_end = time.process_time() + least
        self.latest = latest

    @property
    def left(self) -> float:
        is_late = time.monotonic() > self.latest
        deadline = min(self.deadline, self.earliest_end) if is_late else self.deadline
        return max(0, deadline - time.process_time())

    @property
    def is_spent(self) -> bool:
        return self.left == 0

    def part(self, seconds: float) -> "Budget":
        """An allowance of at most this much, out of what is left."""
        least = self.earliest_end - time.process_time()
        return Budget(min(seconds, self.left), self.latest, least)
