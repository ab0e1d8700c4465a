"""An allowance of processor time. A busy machine does not use it up any sooner."""

import time
from typing import Self


class Budget:
    def __init__(self, seconds: float) -> None:
        self.deadline = time.process_time() + seconds

    @property
    def left(self) -> float:
        return max(0, self.deadline - time.process_time())

    @property
    def is_spent(self) -> bool:
        return time.process_time() >= self.deadline

    def part(self, seconds: float) -> Self:
        """An allowance of at most this much, out of what is left."""
        return type(self)(min(seconds, self.left))
