import random

import pytest

import canonlab as cl
from canonlab.core import decoders
from canonlab.formats import lanes

conventions = pytest.mark.parametrize("convention", ["lefter-is-deeper", "shortest-first"])


def outcome(decode, *arguments):
    try:
        return decode(*arguments)
    except cl.CanonlabError as error:
        return str(error)


@conventions
@pytest.mark.parametrize(("widest", "stretch"), [(lanes.WIDEST, lanes.STRETCH), (2, 5)])
def test_same_results_and_refusals_as_bit_by_bit(convention, widest, stretch, monkeypatch):
    monkeypatch.setattr(lanes, "WIDEST", widest)
    monkeypatch.setattr(lanes, "STRETCH", stretch)
    rng = random.Random(0)
    for _ in range(300):
        weights = {n: 2 ** rng.randrange(24) for n in range(rng.randint(1, 30))}
        lengths = cl.Code.from_weights(weights).lengths
        if rng.random() < 0.5:  # An incomplete code.
            lengths = {s: n + rng.choice([0, 0, 1, 3]) for s, n in lengths.items()}
        code = cl.Code.from_lengths(lengths, convention=convention)
        message = rng.choices(code.symbols, k=rng.randrange(12))
        good = code.encode(message)
        assert decoders.decode(lanes.lanes, code, good) == message
        for bits in (good, good[:-1], good + "".join(rng.choices("01", k=9)), good + "2"):
            count = rng.choice([None, None, 0, 3, 50])
            fast = outcome(decoders.decode, lanes.lanes, code, bits, count)
            assert fast == outcome(code.decode, bits, count)


@conventions
def test_codewords_far_longer_than_a_window(convention):
    code = cl.Code.from_counts([1] * 1199 + [2], range(1201), convention=convention)
    message = random.Random(1).choices(code.symbols, k=200)
    assert len(code.encode(message)) > lanes.STRETCH
    assert decoders.decode(lanes.lanes, code, code.encode(message)) == message
