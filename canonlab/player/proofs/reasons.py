"""Predict mode in a proof: the learner sees a new line, and chooses its reason."""

import re
from collections.abc import Sequence

from canonlab.drawing.text import with_powers
from canonlab.player.film import Question
from canonlab.player.proofs.lines import ASSUMED, START, Line, Proof


def asking_caption(line: Line) -> str:
    """The caption while this line's reason is being asked for."""
    opening = line.naming or "Here is the next line."
    return f"{opening} Why is the line true? Choose its reason below."


def reason_question(proof: Proof, index: int, more: Sequence[Line]) -> Question | None:
    """The wrong options are the reasons of the nearest other lines, and then of `more` lines.

    The start of a calculation claims nothing, and a false line has no reason. So neither is asked.
    """
    true_lines = len(proof.lines) if proof.holds else len(proof.lines) - 1
    if index >= true_lines or proof.lines[index].relation == START:
        return None
    right = proof.lines[index].reason
    if right == proof.lines[index - 1].reason:
        return None  # The learner has just seen it.

    nearest_first = sorted(range(len(proof.lines)), key=lambda other: abs(other - index))
    others = [*(proof.lines[other] for other in nearest_first), *more]
    # Two reasons that name the same rule might both be right, so each rule is offered only once.
    # ASSUMED is never a wrong option, because any reason that names a hypothesis says that too.
    by_rule = {_rule(right): right}
    for line in others:
        if line.relation != START and line.reason != ASSUMED:
            by_rule.setdefault(_rule(line.reason), line.reason)
    if len(by_rule) == 1:
        return None
    question = Question.among("Why?", right, by_rule.values(), most=3)
    return question._replace(options=tuple(with_powers(str(text)) for text in question.options))


def _rule(reason: str) -> str:
    """A reason names its rule first. Any detail follows a colon or a comma.

    >>> _rule("concatenation, from right to left")
    'concatenation'
    """
    return re.split("[:,]", reason)[0]
