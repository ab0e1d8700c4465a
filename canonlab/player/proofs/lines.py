"""A proof is a list of lines, each checked on an example as it is written down."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from canonlab.player.proofs.formula import Values, evaluate

FACT = "fact"  # The line is a claim that stands alone.
START = "start"  # The line opens a calculation. Later lines relate to the one before them.
RELATIONS = {"=": "==", "<": "<", ">": ">", "≤": "<=", "≥": ">="}


@dataclass(frozen=True)
class Line:
    relation: str  # FACT, START or one of RELATIONS.
    formula: str
    reason: str  # A few words, shown under the line. It may hold a ^{superscript}.
    caption: str  # One sentence: what happens here, and why.
    values: Values  # What the formula's names stand for in this example.
    figure: Any  # What the picture shows at this line. Each theorem has its own kind.
    otherwise: str = ""  # The caption if the line is false: which hypothesis fails, and how.


@dataclass(frozen=True)
class Proof:
    """The lines as far as the first false one."""

    lines: tuple[Line, ...]
    holds: bool


def run(lines: Iterable[Line]) -> Proof:
    """Evaluate each line. A theorem is a generator, so it may rely on its earlier lines."""
    done: list[Line] = []
    for line in lines:
        done.append(line)
        result = evaluate(line.formula, line.values)
        if line.relation in RELATIONS:
            pair = {"before": evaluate(done[-2].formula, done[-2].values), "after": result}
            result = evaluate(f"before {RELATIONS[line.relation]} after", pair)
        if line.relation != START and result is not True:
            return Proof(tuple(done), holds=False)
    return Proof(tuple(done), holds=True)
