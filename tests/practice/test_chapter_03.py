"""Chapter 03's judge of sibling swaps, against brute force."""

from itertools import product

from proving import full_trees

from canonlab.practice.checker import chapters


def test_the_judge_of_sibling_swaps_agrees_with_trying_them_all():
    def flipped(tree, node=""):
        if node in tree.leaves:
            return [[len(node)]]
        halves = product(flipped(tree, node + "0"), flipped(tree, node + "1"))
        return [depths for left, right in halves for depths in (left + right, right + left)]

    (exercise,) = [e for e in chapters()["03"] if e.name == "siblings_are_not_enough"]
    sizes_of_stuck_trees = set()
    for tree in full_trees(7):
        stuck = all(depths != sorted(depths, reverse=True) for depths in flipped(tree))
        assert stuck == (exercise.judge(tree.paths) is None)
        if stuck:
            sizes_of_stuck_trees.add(len(tree.paths))
    assert sizes_of_stuck_trees == {6, 7}
