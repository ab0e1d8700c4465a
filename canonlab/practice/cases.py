"""Inputs that the exercises of several chapters share, and tests of what a task allows."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from random import Random
from string import ascii_letters

from canonlab.core.bits import Bits
from canonlab.core.code import Code
from canonlab.core.counts import LEFTER_IS_DEEPER, complete_counts
from canonlab.core.symbols import Symbol
from canonlab.core.trees import prefix_pair

# Its lengths are 1 and 4. Across a smaller gap of d lengths, 2 * d is the same as 2**d.
WIDE_GAP = Code.from_counts([1, 0, 0, 8], "abcdefghi")


def codes(random: Random, convention: str = LEFTER_IS_DEEPER) -> Iterator[Code]:
    """Every complete shape up to 8 leaves, then larger ones, with the symbols shuffled."""
    shapes: list[Sequence[int]] = []
    for leaves in range(2, 9):
        shapes.extend(complete_counts(leaves))
    for leaves in range(9, 40, 2):
        shapes.append(random_counts(random, leaves))

    for counts in shapes:
        leaves = sum(counts)
        symbols = random.sample(ascii_letters[:leaves], leaves)
        yield Code.from_counts(counts, symbols, convention=convention)


def random_counts(random: Random, leaves: int) -> list[int]:
    """The counts per length of a complete code, grown by splitting leaves.

    At least half of the time, the newest leaf is split. So the tree grows deep, and lengths with
    no codewords are common.
    """
    depths = [1, 1]
    while len(depths) < leaves:
        newest_leaf = len(depths) - 1
        any_leaf = random.randrange(len(depths))
        depth = depths.pop(random.choice([newest_leaf, any_leaf]))
        depths += [depth + 1, depth + 1]
    return [depths.count(k) for k in range(1, max(depths) + 1)]


def messages(random: Random, code: Code) -> Iterator[str]:
    """Messages of one and of two symbols, and one that holds every symbol."""
    symbols = [str(symbol) for symbol in code.symbols]
    yield random.choice(symbols)
    yield "".join(random.choices(symbols, k=2))
    yield "".join(random.sample(symbols, len(symbols)))


def count_table(code: Code) -> dict[int, int]:
    """The number of codewords of each length. Lengths with no codewords are left out."""
    return {length: len(row) for length, row in code.cw2symbol.items()}


def code_from_rows(cw2symbol: Mapping[int, Sequence[Symbol]]) -> Code:
    """The Lefter-is-Deeper code that has this row of symbols for each length."""
    counts = []
    symbols: list[Symbol] = []
    for length in range(1, max(cw2symbol) + 1):
        row = cw2symbol.get(length, ())
        counts.append(len(row))
        symbols.extend(row)
    return Code.from_counts(counts, symbols)


def chain_counts(depth: int) -> list[int]:
    """The counts of the smallest complete code that is this deep: 1, 1, ..., 1, 2."""
    return [1] * (depth - 1) + [2]


# Tests from which an exercise makes its `allows`.


def is_bit_string(text: str) -> bool:
    """Whether the text holds only 0s and 1s. It may be empty."""
    return set(text) <= {"0", "1"}


def are_codewords(words: Iterable[Bits]) -> bool:
    """Whether each is a string of one bit or more. They need not be prefix-free."""
    return all(word != "" and is_bit_string(word) for word in words)


def is_prefix_code(words: Sequence[Bits]) -> bool:
    """Whether there is at least one codeword, and none is a prefix of another."""
    return len(words) >= 1 and are_codewords(words) and prefix_pair(words) is None


def is_min_cw_table(min_cw: Mapping[int, int]) -> bool:
    """Whether the recurrence gives this table for some complete Lefter-is-Deeper code."""
    longest = len(min_cw)
    if longest == 0 or sorted(min_cw) != list(range(1, longest + 1)):
        return False
    # minCW[k] counts the internal nodes at depth k. Only the deepest level has none.
    nodes = 2
    for k in range(1, longest):
        if not 1 <= min_cw[k] <= nodes:
            return False
        nodes = 2 * min_cw[k]
    return min_cw[longest] == 0
