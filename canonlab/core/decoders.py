"""Three decoders that read one bit at a time.

A decoder takes a code and some bits, and yields symbols. If it meets bits that are not a codeword,
it simply stops. `decode` runs a decoder and says what went wrong, so all of them refuse bad bits
in the same words. The decoders in core/lookup.py and formats/lanes.py work in the same way.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, Protocol, TypeVar

from canonlab.core.bits import Bits, clean_bits, not_a_bit
from canonlab.core.checks import whole
from canonlab.core.counts import LEFTER_IS_DEEPER, SHORTEST_FIRST
from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import Symbol
from canonlab.core.trees import Tree


class CodeTables(Protocol):
    """What the decoders ask of a code. A `Code` has all of these, and code.py explains them."""

    @property
    def convention(self) -> str: ...
    @property
    def counts(self) -> Sequence[int]: ...
    @property
    def symbols(self) -> Sequence[Symbol]: ...
    @property
    def lengths(self) -> Mapping[Symbol, int]: ...
    @property
    def min_cw(self) -> Mapping[int, int]: ...
    @property
    def cw2symbol(self) -> Mapping[int, Sequence[Symbol]]: ...
    @property
    def tree(self) -> Tree: ...


def tree_walk(code: CodeTables, bits: Bits) -> Iterator[Symbol]:
    """Go left on 0 and right on 1, and return to the root after each leaf. It suits any code.

    >>> from canonlab import Code
    >>> code = Code.from_counts([1, 2], "abc")  # a is 1, b is 00 and c is 01.
    >>> list(tree_walk(code, "01100"))
    ['c', 'a', 'b']
    """
    # No codeword is a prefix of another, so the first leaf that we reach is the one that was sent.
    root = _linked_tree(code)
    node = root
    for bit in bits:
        node = node[int(bit)]
        if node is None:  # Only the tree of an incomplete code has a child missing.
            return
        if isinstance(node, tuple):
            yield node[0]
            node = root


def _linked_tree(code: CodeTables) -> Any:
    """The root of a tree made of pointers.

    An internal node is a list, [left, right]. A leaf is a tuple that holds only its symbol.
    A missing child is None.
    """
    # We build from the deepest level up. `level` holds the nodes of one depth, each under the
    # value of its path. The children of the node p have the values 2p and 2p + 1.
    level: dict[int, Any] = {}
    for length in range(len(code.counts), 0, -1):
        for j, symbol in enumerate(code.cw2symbol.get(length, ())):
            level[code.min_cw[length] + j] = (symbol,)
        parents = {v // 2 for v in level}
        level = {p: [level.get(2 * p), level.get(2 * p + 1)] for p in parents}
    return level[0]


def min_cw(code: CodeTables, bits: Bits) -> Iterator[Symbol]:
    """Read bits until their value reaches minCW. It needs a Lefter-is-Deeper code.

    >>> from canonlab import Code
    >>> code = Code.from_counts([0, 1, 4, 3, 1, 2], "edakihcbfjg")
    >>> list(min_cw(code, "010" "101" "000001"))
    ['d', 'i', 'g']
    """
    # Suppose that we have read three bits, and that the codewords of length 3 have the values 2,
    # 3, 4 and 5. Longer codewords lie further left in the tree, so their first three bits have
    # smaller values: 0 or 1. One comparison therefore decides. Below minCW[3] = 2 we read on, and
    # otherwise we stop.
    #
    # The codewords of one length have no gaps between them. So the distance from minCW is the
    # symbol's place in its row.
    #
    # Chapter 04 proves these two facts, as Longer's-Prefix-is-Lesser and Consecutive-Values.
    _check_lefter_is_deeper(code)
    v = length = 0  # The value and the number of the bits read since the last symbol.
    for bit in bits:
        v = 2 * v + int(bit)
        length += 1
        if v >= code.min_cw[length]:
            j = v - code.min_cw[length]
            if j >= code.counts[length - 1]:
                return  # Only an incomplete code has values past the end of a row.
            yield code.cw2symbol[length][j]
            v = length = 0


def rows(code: CodeTables, bits: Bits) -> Iterator[Symbol]:
    """Read bits until their value falls within a row. It needs a shortest-first code.

    >>> from canonlab import Code
    >>> code = Code.from_counts([0, 1, 3, 3, 2], "ETAOINSHR", convention="shortest-first")
    >>> list(rows(code, "1100" "00"))
    ['S', 'E']
    """
    # Take one depth of the tree, and leave out all that lies below shorter codewords. From left to
    # right, what remains is this length's row of codewords, and then the internal nodes. `offset`
    # is our node's place in that list. If it is less than the row's count, we are at a codeword.
    #
    # Say that the count is 3 and the offset is 4. Then we are at an internal node, and 4 - 3 = 1
    # other internal node lies to our left. That node has 2 children, and they come first in the
    # next depth's list. So our own children have the places 2 and 3 there. In general, subtract
    # the count, double, and add the next bit.
    _check_shortest_first(code)
    offset = 0
    index = 0  # The place of this row's first symbol in the list of all the symbols.
    rows_passed = 0
    for bit in bits:
        if rows_passed == len(code.counts):
            return  # Only an incomplete code lets us run off the last row.
        offset = 2 * offset + int(bit)
        count = code.counts[rows_passed]
        if offset < count:
            yield code.symbols[index + offset]
            offset = index = rows_passed = 0
        else:
            offset -= count
            index += count
            rows_passed += 1


# Running a decoder, and saying why it stopped

AnyCode = TypeVar("AnyCode", bound=CodeTables)


def decode(
    decoder: Callable[[AnyCode, Bits], Iterator[Symbol]],
    code: AnyCode,
    bits: Bits,
    count: int | None = None,
) -> list[Symbol]:
    """All the symbols, or only the first `count` of them. Bits that do not spell them are refused.

    >>> from canonlab import Code
    >>> code = Code.from_counts([1, 2], "abc")
    >>> decode(min_cw, code, "01 1 00000", count=2)
    ['c', 'a']
    """
    if not (callable(decoder) and hasattr(code, "cw2symbol")):
        raise CanonlabError("decode takes a decoder, then a Code, and then the bits.")
    if count is not None:
        count = whole(count, "The count of symbols")
    bits = clean_bits(bits)

    decoded = decoder(code, bits)
    if count is not None:
        decoded = islice(decoded, min(count, len(bits)))  # Each symbol takes at least one bit.
    symbols = list(decoded)
    if len(symbols) == count:
        return symbols

    lengths = code.lengths
    used = sum(lengths[symbol] for symbol in symbols)
    if used < len(bits):
        raise refusal(code, bits, used)
    if count is not None:
        raise CanonlabError(
            f"The bits end at position {used}, after {len(symbols)} of {count} symbols."
        )
    return symbols


def refusal(code: CodeTables, bits: str, start: int) -> CanonlabError:
    """Why no codeword can be read at the position `start`.

    >>> from canonlab import Code
    >>> code = Code.from_counts([1, 1], "ab")  # a is 1 and b is 00, so 01 is unused.
    >>> print(refusal(code, "101", start=1))
    The bits 01 at position 1 start no codeword.
    """
    for position in range(start, len(bits)):
        if bits[position] not in "01":
            return not_a_bit(bits, position)
        read = bits[start : position + 1]
        if not code.tree.under(read):
            return CanonlabError(f"The bits {read} at position {start} start no codeword.")
    return CanonlabError(
        f"The bits end in the middle of a codeword: {bits[start:]} at position {start} "
        "is only the start of one."
    )


def _check_lefter_is_deeper(code: CodeTables) -> None:
    if code.convention != LEFTER_IS_DEEPER:
        raise CanonlabError(
            "The minCW decoder needs a Lefter-is-Deeper code, not a shortest-first one."
        )


def _check_shortest_first(code: CodeTables) -> None:
    if code.convention != SHORTEST_FIRST:
        raise CanonlabError(
            "The row decoder needs a shortest-first code, not a Lefter-is-Deeper one. "
            'Make it with convention="shortest-first".'
        )
