"""Works out how far a learner's decoder has read, whatever its variables are called."""

from collections import deque
from collections.abc import Iterator, Mapping
from typing import Any, SupportsIndex


class Tape:
    """A decoder can take its bits in two ways, and each is followed.

    It can ask the string for them, with a loop, an index or a slice. The string notes that.
    Or it can copy them all, and then take them from the front of its copy. What is left shows that.
    """

    def __init__(self, bits: Any) -> None:
        self.bits = bits if isinstance(bits, str) else ""
        self.asked_for: list[range] = []  # Since the last step.
        self.latest = range(0)
        self.was_copied = False
        self.copies: set[str] = set()  # The names of the variables that have held all the bits.

    def watched(self, argument: Any) -> Any:
        """The same bits, in a string that notes which of them are asked for."""
        if not isinstance(argument, str):
            return argument
        note = self.asked_for.append

        class WatchedBits(str):
            def __iter__(self) -> Iterator[str]:
                for position in range(len(self)):
                    yield self[position]

            def __getitem__(self, place: SupportsIndex | slice) -> str:
                piece: str = argument[place]
                positions = range(len(self))[place]
                note(positions if isinstance(positions, range) else range(positions, positions + 1))
                return piece

        return WatchedBits(argument)

    def last_read(self, variables: Mapping[str, Any]) -> range | None:
        """The bits that were read last, or None if that cannot be told."""
        if not self.bits:
            return None
        if self.asked_for:
            self.was_copied = len(self.asked_for) >= len(self.bits) > 1
            self.latest = self.asked_for[-1]
            self.asked_for.clear()

        for name, value in variables.items():
            if self._holds_all_bits(value):
                self.copies.add(name)
            if (
                name in self.copies
                and isinstance(value, deque | str)
                and type(value) in (deque, str)
            ):
                taken = len(self.bits) - len(value)
                if taken > 0 or isinstance(value, deque):
                    return range(max(0, taken - 1), taken)
        return None if self.was_copied else self.latest

    def _holds_all_bits(self, value: Any) -> bool:
        if isinstance(value, deque):
            return "".join(map(str, value)) == self.bits
        return isinstance(value, str) and type(value) is not str  # It is the watched string.
