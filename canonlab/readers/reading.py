"""What the readers of people's files share: fetching the bytes, and asking when in doubt."""

import os
from pathlib import Path
from typing import TypeAlias

from canonlab.core.errors import CanonlabError

Source: TypeAlias = str | os.PathLike[str] | bytes | bytearray | memoryview
MB = 1_000_000


class Unsettled(CanonlabError):
    """A file that can be read in several ways. Each of `choices` for `argument` picks one.

    >>> print(Unsettled("1,200 may mean 1200 or 1.2.", "decimal", ".", ","))
    1,200 may mean 1200 or 1.2. Settle it with decimal='.' or decimal=','.
    """

    def __init__(self, cause: str, argument: str, *choices: object) -> None:
        super().__init__(cause, argument, *choices)
        self.cause = cause
        self.argument = argument
        self.choices = choices

    def __str__(self) -> str:
        ways = " or ".join(f"{self.argument}={choice!r}" for choice in self.choices)
        return f"{self.cause} Settle it with {ways}."


def read_bytes(source: Source, limit: int) -> bytes:
    """The bytes themselves, or those of the file at this path. More than `limit` are refused."""
    if isinstance(source, bytes | bytearray | memoryview):
        data = bytes(source)
    elif isinstance(source, str | os.PathLike):
        data = _read_file(source, limit + 1)  # One more byte shows that the file is too large.
    else:
        raise CanonlabError(f"Give a file's path or its bytes, not {type(source).__name__}.")
    if len(data) > limit:
        raise CanonlabError(f"The file is larger than {limit / MB:g} MB, which is the limit here.")
    return data


def _read_file(path: str | os.PathLike[str], size: int) -> bytes:
    try:
        with Path(path).expanduser().open("rb") as file:
            return file.read(size)
    except (OSError, ValueError, RuntimeError) as error:
        reason = (
            getattr(error, "strerror", None) or error
        )  # An OSError's words, without its number.
        raise CanonlabError(f"Cannot read {quoted(str(path), 200)}: {reason}.") from None


def quoted(text: str, room: int = 40) -> str:
    """A piece of a file as a message may show it: short, and with no control characters."""
    if len(text) > room:
        text = text[:room] + "…"
    return repr(text)
