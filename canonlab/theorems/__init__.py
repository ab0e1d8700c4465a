"""The theorems that `prove` plays. Each file here holds one: its lines, figure and choices."""

from functools import cache
from inspect import signature
from typing import Any

from canonlab.catalogue import gather, look_up
from canonlab.core.errors import CanonlabError
from canonlab.drawing.canvas import Frame as Frame
from canonlab.drawing.theme import Tone as Tone
from canonlab.player.film import Field as Field
from canonlab.player.film import Film as Film
from canonlab.player.film import Inputs as Inputs
from canonlab.player.player import Player
from canonlab.player.proofs.frame import draw_line as draw_line
from canonlab.player.proofs.lines import Line as Line
from canonlab.player.proofs.lines import run as run
from canonlab.player.proofs.theorem import Theorem


@cache
def theorems() -> dict[str, Theorem]:
    modules = gather("canonlab.theorems", "THEOREMS")
    return {theorem.name: theorem for listed in modules.values() for theorem in listed}


def prove(name: str, code: Any = None, **choices: Any) -> Player:
    """Step through a theorem's proof, on its usual example or on your own code and choices.

    Every line is evaluated on the example. If a hypothesis fails, the proof stops and says so.
    """
    theorem = look_up(name, theorems(), "theorem")
    allowed = signature(theorem.example).parameters
    given = choices if code is None else {"code": code, **choices}
    if unknown := [key for key in given if key not in allowed]:
        raise CanonlabError(f"{name} takes {', '.join(allowed)}, but not {unknown[0]}.")
    return Player(theorem.film, theorem.example(**given), theorem.fields)
