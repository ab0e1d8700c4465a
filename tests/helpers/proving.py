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
    codes = []
    for leaves in range(2, most_leaves + 1):
        codes += [Code.from_counts(counts, range(leaves)) for counts in complete_counts(leaves)]
    assert codes, "A test that loops over no codes cannot fail."
    return codes


def full_trees(most_leaves):
    """Every full tree with up to this many leaves, Lefter-is-Deeper or not."""
    trees = []
    for leaves in range(2, most_leaves + 1):
        for paths in _paths_of_full_trees(leaves):
            trees.append(Tree({path: symbol for symbol, path in enumerate(paths)}))
    assert trees, "A test that loops over no trees cannot fail."
    return trees


@cache
def _paths_of_full_trees(leaves):
    if leaves == 1:
        return [[""]]
    found = []
    for on_left in range(1, leaves):
        for left in _paths_of_full_trees(on_left):
            for right in _paths_of_full_trees(leaves - on_left):
                found.append(["0" + path for path in left] + ["1" + path for path in right])
    return found


def assert_a_wrong_line_is_caught(lines):
    """Make each line wrong in turn. The proof must stop there, or at the line that relies on it."""
    proof = run(lines)
    assert proof.holds
    assert proof.lines, "There are no lines. A generator of lines can be used only once."
    for index, line in enumerate(proof.lines):
        damaged = list(proof.lines)
        damaged[index] = replace(line, formula=_wrong_formula(proof.lines, index))
        stopped = run(damaged)
        # The start of a calculation claims nothing, so it is the next line that is false.
        false_line = index + 1 if line.relation == START else index
        assert not stopped.holds
        assert len(stopped.lines) == false_line + 1


def _wrong_formula(lines, index):
    line = lines[index]
    if line.relation == FACT:
        return f"({line.formula}) == False"
    if isinstance(evaluate(line.formula, line.values), str):
        return f"cat({line.formula}, '1')"
    # An inequality is broken by moving one of its sides a long way in the right direction.
    if line.relation == START:
        make_larger = lines[index + 1].relation not in (">", "≥")
    else:
        make_larger = line.relation in (">", "≥")
    sign = "+" if make_larger else "-"
    return f"({line.formula}) {sign} 10**9"
