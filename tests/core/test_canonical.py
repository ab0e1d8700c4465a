"""Deciding whether a codebook is canonical."""

from itertools import combinations, permutations, product

import canonlab as cl
from canonlab.core.canonical import clash, misfit, unsorted
from canonlab.core.counts import LEFTER_IS_DEEPER, SHORTEST_FIRST

WORDS = ["".join(bits) for n in range(1, 5) for bits in product("01", repeat=n)]
CONVENTIONS = [SHORTEST_FIRST, LEFTER_IS_DEEPER]


def rebuilt(book, convention):
    lengths = {symbol: len(word) for symbol, word in book.items()}
    return cl.Code.from_lengths(lengths, convention=convention).codewords


def test_every_small_set_of_codewords_is_judged_as_rebuilding_judges_it():
    for words in (words for n in range(1, 5) for words in combinations(WORDS, n)):
        book = dict(enumerate(words))
        pair = clash(book)
        assert bool(pair) == any(y.startswith(x) for x, y in permutations(words, 2))
        if pair:
            assert book[pair[1]].startswith(book[pair[0]])
            continue
        for convention in CONVENTIONS:
            right = set(rebuilt(book, convention).values())
            found = misfit(words, convention)
            assert (found is None) == (set(words) == right)


def test_every_order_of_symbols_is_judged_as_rebuilding_judges_it():
    for convention in CONVENTIONS:
        words = cl.Code.from_counts([0, 3, 2], "abcde", convention=convention).tree.paths
        for symbols in permutations("abcde"):
            book = dict(zip(symbols, words))
            assert (unsorted(book) is None) == (book == rebuilt(book, convention))
