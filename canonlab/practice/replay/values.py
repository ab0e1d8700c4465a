"""Writes the values of a learner's variables: short, and the same from one run to the next."""

import reprlib
from collections import deque
from collections.abc import Iterator
from numbers import Number
from types import FrameType, ModuleType
from typing import Any, NamedTuple

MOST_VARIABLES = 40
MOST_ITEMS = 40
ITERATOR = "(an iterator)"


class Variable(NamedTuple):
    text: str  # Its value as Python writes it, cut short if it is long.
    binary: str  # Its bits, if it is a whole number or bytes.
    size: int | None  # A long list can grow while its text stays the same.


def variables_of(frame: FrameType) -> dict[str, Variable]:
    """The function's own variables, and then the notebook's data that it uses."""
    values = dict(frame.f_locals)
    for name in frame.f_code.co_names:
        if isinstance(frame.f_globals.get(name), Number | str | list | dict | set | deque):
            values.setdefault(name, frame.f_globals[name])

    found = {}
    for name, value in list(values.items())[:MOST_VARIABLES]:
        if not callable(value) and not isinstance(value, ModuleType):
            size = len(value) if isinstance(value, list | dict | set | deque | str) else None
            found[name] = Variable(written(value), _in_binary(value), size)
    return found


def written(value: Any) -> str:
    try:
        return _WRITER.repr(value)[:400]
    except Exception:  # Python will not write an int of thousands of digits, for example.
        return "(too large to show)"


def without_middle(text: str, most: int) -> str:
    """At most so many characters. The two ends are kept, because a list changes most there.

    >>> without_middle("[1, 2, 3, 4, 5]", 9)
    '[1, …, 5]'
    """
    if len(text) <= most:
        return text
    return text[: most // 2] + "…" + text[len(text) - (most - 1) // 2 :]


class _Writer(reprlib.Repr):
    """For a value of the type T, reprlib calls the method repr_T, or else repr_instance."""

    def __init__(self) -> None:
        super().__init__()
        self.maxlist = self.maxtuple = self.maxset = self.maxdeque = MOST_ITEMS
        self.maxstring = self.maxother = self.maxlong = 120
        self.maxlevel = 4

    def repr_list(self, items: list[Any], level: int) -> str:
        if len(items) <= MOST_ITEMS:
            return super().repr_list(items, level)
        start, end = self.repr_list(items[:8], level), self.repr_list(items[-8:], level)
        return f"{start[:-1]}, …, {end[1:]}"  # A list changes most at its ends.

    def repr_dict(self, table: dict[Any, Any], level: int) -> str:
        """reprlib would sort the keys, but their order may be the fault."""
        if level <= 0:
            return "{…}"
        items = list(table.items())[:MOST_ITEMS]
        entries = [f"{self.repr1(k, level - 1)}: {self.repr1(v, level - 1)}" for k, v in items]
        return "{" + ", ".join(entries) + (", …}" if len(table) > MOST_ITEMS else "}")

    def repr_instance(self, thing: Any, level: int) -> str:
        """Python's own text for these holds an address, and says nothing of what is in them."""
        if isinstance(thing, Iterator):
            return ITERATOR
        name = type(thing).__name__
        if " at 0x" not in repr(thing):
            return super().repr_instance(thing, level)
        if level <= 0:
            return f"{name}(…)"
        attributes = getattr(thing, "__dict__", {}).items()
        return f"{name}({', '.join(f'{k}={self.repr1(v, level - 1)}' for k, v in attributes)})"


_WRITER = _Writer()


def _in_binary(value: Any) -> str:
    if type(value) is int and 0 <= value < 2**128:
        return f"{value:b}"
    if isinstance(value, bytes | bytearray):
        more = " …" if len(value) > 8 else ""
        return " ".join(f"{byte:08b}" for byte in value[:8]) + more
    return ""
