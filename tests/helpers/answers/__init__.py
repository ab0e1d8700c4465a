"""Answers with which the exercises are tested. The module chNN holds, by exercise name:

WRONG       two or more (answer, words that its feedback must hold)
RIGHT       answers unlike the solution that must pass too
EQUIVALENT  the solution's mutants that are still right, and why

An answer is a value, a function, or an Edit of the solution.
"""

from typing import NamedTuple


class Edit(NamedTuple):
    old: str
    new: str
