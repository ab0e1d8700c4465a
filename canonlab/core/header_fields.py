"""The pieces of a header, which is the description of a code that is sent before a message.

There are two kinds of piece: numbers, and symbols spelt out in bits. Numbers are written in *Elias
gamma*, a way of writing them that shows where each one ends.
"""

from numbers import Integral

from canonlab.core.bits import Bits, clean_bits, pack, to_bits, unpack, value
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol

# The ways to spell a symbol, and the symbols that each can spell.
SPELLINGS = {
    "bytes": "a whole number from 0 to 255",
    "letters": "a single character with a number below 256",
    "words": "a string that is not empty and that UTF-8 can hold",
}
MOST_ZEROS = 63  # At the start of a number in gamma. So no number in a header reaches 2^64.


def elias_gamma(n: int) -> Bits:
    """If n has k bits in binary, write k - 1 zeros and then those k bits.

    >>> [elias_gamma(n) for n in (1, 2, 5)]
    ['1', '010', '00101']
    """
    # In binary every number from 1 up starts with a 1, so the reader can see where the zeros end.
    # Their number then tells the reader how many bits follow that 1.
    if not isinstance(n, Integral) or n < 1:
        raise CanonlabError(f"Elias gamma writes whole numbers from 1 up, not {n!r}.")
    size = int(n).bit_length()
    return "0" * (size - 1) + to_bits(n, size)


def spell(symbol: Symbol, spelling: str) -> Bits:
    """A byte or a letter takes 8 bits. A word is its size in bytes, in gamma, and then its UTF-8.

    >>> spell("a", "letters")
    '01100001'
    >>> spell("ab", "words") == "010" + "01100001" + "01100010"
    True
    """
    try:
        if spelling == "bytes" and isinstance(symbol, Integral):
            return unpack(bytes([int(symbol)]))
        if spelling == "letters" and isinstance(symbol, str) and len(symbol) == 1:
            return unpack(symbol.encode("latin-1"))
        if spelling == "words" and isinstance(symbol, str):
            data = symbol.encode("utf-8")
            return elias_gamma(len(data)) + unpack(data)
    except ValueError:
        pass  # The symbol has the right type, but it is out of range. The same message serves.
    raise CanonlabError(
        f"A header of {spelling} cannot hold the symbol {symbol!r}: "
        f"each must be {SPELLINGS[spelling]}."
    )


class Reader:
    """Reads fields, one after another. `what` names the field, in case it has to be refused.

    >>> reader = Reader("00101 01100001")
    >>> reader.gamma("a count"), reader.symbol(1, "letters"), reader.position
    (5, 'a', 13)
    """

    def __init__(self, bits: Bits) -> None:
        self.bits = clean_bits(bits)
        self.position = 0

    @property
    def left(self) -> int:
        """How many bits have not been read."""
        return len(self.bits) - self.position

    def take(self, size: int, what: str) -> Bits:
        """The next `size` bits."""
        if size > self.left:
            self.position = len(self.bits)
            raise CanonlabError(
                f"The header is cut short: the bits end at position {len(self.bits)}, "
                f"before the end of {what}."
            )
        start = self.position
        self.position += size
        return self.bits[start : self.position]

    def gamma(self, what: str) -> int:
        """The next number, in Elias gamma."""
        zeros = 0
        while self.bits.startswith("0", self.position + zeros):
            zeros += 1
            if zeros > MOST_ZEROS:
                raise CanonlabError(
                    f"More than {MOST_ZEROS} zeros at position {self.position} "
                    f"make {what} too large."
                )
        # The field is the zeros, a 1, and as many more bits as there were zeros. Leading zeros do
        # not change a value, so the number is the value of the whole field.
        return value(self.take(zeros + 1 + zeros, what))

    def symbol(self, size: int, spelling: str) -> Symbol:
        """The next symbol, which has this many bytes."""
        start = self.position
        data = pack(self.take(8 * size, "a symbol"))
        if spelling == "bytes":
            return data[0]
        if spelling == "letters":
            return data.decode("latin-1")
        try:
            return data.decode("utf-8")
        except UnicodeDecodeError:
            raise CanonlabError(f"The word at position {start} is not UTF-8.") from None
