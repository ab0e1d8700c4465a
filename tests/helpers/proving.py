"""Shared by the tests of the proofs."""

from dataclasses import replace
from functools import cache

from canonlab import Code
from canonlab.core.counts import complete_counts
from canonlab.core.trees import Tree
from canonlab.player.proofs.formula import evaluate
from canonlab.player.proofs.lines import FACT, START, run


@cache
def shapes(most_leaves):
    """Every complete Lefter-is-Deeper code with up to this many leaves."""
    sizes = range(2, most_leaves + 1)
    return [Code.from_counts(counts, range(n)) for n in sizes for counts in complete_counts(n)]


@cache
def _full(leaves):
    if leaves == 1:
        return [[""]]
    return [
        ["0" + path for path in left] + ["1" + path for path in right]
        for n in range(1, leaves)
        for left in _full(n)
        for right in _full(leaves - n)
    ]


def full_trees(most_leaves):
    """Every full tree with up to this many leaves, Lefter-is-Deeper or not."""
    paths = [paths for n in range(2, most_leaves + 1) for paths in _full(n)]
    return [Tree({path: i for i, path in enumerate(leaves)}) for leaves in paths]


def assert_a_wrong_line_is_caught(lines):
    """Falsify each line in turn. The proof must stop there, or at the line that relies on it."""
    lines = list(lines)
    assert run(lines).holds
    for i, line in enumerate(lines):
        if line.relation == FACT:
            wrong = f"({line.formula}) == False"
        elif isinstance(evaluate(line.formula, line.values), str):
            wrong = f"cat({line.formula}, '1')"
        else:
            relation = lines[i + 1].relation if line.relation == START else line.relation
            upwards = (relation in ">≥") != (line.relation == START)
            wrong = f"({line.formula}) {'+' if upwards else '-'} 10**9"
        proof = run([*lines[:i], replace(line, formula=wrong), *lines[i + 1 :]])
        assert not proof.holds
        assert len(proof.lines) == i + 1 + (line.relation == START)
