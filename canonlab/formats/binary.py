"""What the binary formats share: taking their input, refusing it, and filling up whole bytes."""

from canonlab.core.errors import CanonlabError


class OverLimit(CanonlabError):
    """The data may be correct, but it stands for more bytes than the caller allows."""

    def __init__(self, limit: int, offset: int) -> None:
        super().__init__(limit, offset)
        self.limit = limit
        self.offset = offset

    def __str__(self) -> str:
        return (
            f"At offset {self.offset}: the output passes the limit of {self.limit:,} bytes, "
            "which limit= can raise."
        )


def as_bytes(data: object) -> bytes:
    """The data as bytes. Anything that is not like bytes is refused."""
    if not isinstance(data, bytes | bytearray | memoryview):
        raise CanonlabError(
            f"Expected bytes, not {type(data).__name__}. For a text, use text.encode(); "
            "for a file, Path(name).read_bytes()."
        )
    return bytes(data)


def refusal(offset: int, reason: str) -> CanonlabError:
    """An error about the byte at this offset."""
    return CanonlabError(f"At offset {offset}: {reason}.")


def take(data: bytes, offset: int, count: int, name: str) -> bytes:
    """Exactly `count` bytes from this offset. If the data ends first, the error uses `name`."""
    if offset + count > len(data):
        raise refusal(offset, f"the data ends before the end of {name}")
    return data[offset : offset + count]


def padding(size: int, unit: int) -> int:
    """How much must be added to `size` to make it a multiple of `unit`.

    >>> padding(13, 8), padding(16, 8)
    (3, 0)
    """
    return (unit - size % unit) % unit


def bytes_for(bit_length: int) -> int:
    """How many bytes are needed to hold so many bits.

    >>> bytes_for(16), bytes_for(17)
    (2, 3)
    """
    return (bit_length + 7) // 8
