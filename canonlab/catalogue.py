"""Finds named things, such as theorems and exercises, in the modules of a package."""

import difflib
import importlib
import pkgutil
from collections.abc import Mapping
from typing import Any, TypeVar

from canonlab.core.errors import CanonlabError

T = TypeVar("T")


def gather(package: str, attribute: str) -> dict[str, Any]:
    """For each module of the package, in order, what it holds under this name."""
    folders = importlib.import_module(package).__path__
    gathered = {}
    for found in pkgutil.iter_modules(folders):
        module = importlib.import_module(f"{package}.{found.name}")
        gathered[found.name] = getattr(module, attribute)
    return gathered


def look_up(name: object, known: Mapping[str, T], kind: str) -> T:
    """The thing with this name. A mistyped name gets a suggestion.

    >>> look_up("craft", {"kraft": 1, "mirror": 2}, "theorem")
    Traceback (most recent call last):
    canonlab.core.errors.CanonlabError: No theorem is called 'craft'. Did you mean 'kraft'?
    """
    if not isinstance(name, str):
        example = next(iter(known))
        raise CanonlabError(f"Give the {kind}'s name first, in quotes, such as {example!r}.")
    if name in known:
        return known[name]
    close = difflib.get_close_matches(name.lower(), known, n=1, cutoff=0.5)
    advice = f"Did you mean {close[0]!r}?" if close else f"The names are: {', '.join(known)}."
    raise CanonlabError(f"No {kind} is called {name!r}. {advice}")
