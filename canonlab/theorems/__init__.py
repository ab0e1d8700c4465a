"""The theorems that `prove` plays. Each file here holds one, under the name THEOREM.

Every file has the same parts in the same order: the theorem in words, the lines of its proof,
its figure, its example and the learner's choices, and last the record THEOREM. A new file is
found automatically. decoder_invariant.py is a small one to copy.
"""

from functools import cache
from inspect import signature
from typing import Any

from canonlab.catalogue import gather, look_up
from canonlab.core.errors import CanonlabError
from canonlab.player.player import Player
from canonlab.player.proofs.theorem import Theorem


def prove(name: str, code: Any = None, *, predict: bool = False, **choices: Any) -> Player:
    """Step through a theorem's proof, on its usual example or on your own code and choices.

    Every line is evaluated on the example. If a hypothesis fails, the proof stops and says so.
    `predict` asks for each line's reason before showing it.
    """
    theorem = look_up(name, theorems(), "theorem")
    arguments = choices if code is None else {"code": code, **choices}
    allowed = signature(theorem.example).parameters
    for argument in arguments:
        if argument not in allowed:
            raise CanonlabError(f"{name} takes {', '.join(allowed)}, but not {argument}.")
    inputs = theorem.example(**arguments)
    return Player(
        theorem.film, inputs, theorem.fields, examples=theorem.experiments, predict=predict
    )


@cache
def theorems() -> dict[str, Theorem]:
    """Every theorem in this folder, by its name."""
    by_file = gather("canonlab.theorems", "THEOREM")
    return {theorem.name: theorem for theorem in by_file.values()}
