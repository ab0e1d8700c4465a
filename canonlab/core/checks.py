"""Checks on arguments. Each returns the argument in its plain form, or says what is wrong.

`what` names the argument, and starts the sentence that refuses it.
"""

from collections.abc import Collection, Iterable
from numbers import Integral
from typing import Any

from canonlab.core.errors import CanonlabError
from canonlab.core.symbols import in_order


def whole(number: Any, what: str, least: int = 0, most: int | None = None) -> int:
    """A whole number from `least` to `most`.

    >>> whole(9, "The width", 1, 8)
    Traceback (most recent call last):
    canonlab.core.errors.CanonlabError: The width is 9, but it must be a whole number from 1 to 8.
    """
    if isinstance(number, Integral):
        plain = int(number)  # It may be one of NumPy's integers.
        if plain >= least and (most is None or plain <= most):
            return plain
    bounds = f", {least} or more" if most is None else f" from {least} to {most}"
    raise CanonlabError(f"{what} is {number!r}, but it must be a whole number{bounds}.")


def one_of(word: Any, what: str, known: Collection[str]) -> str:
    """One of the known words."""
    if isinstance(word, str) and word in known:
        return word
    choices = ", ".join(repr(choice) for choice in known)
    raise CanonlabError(f"{what} is one of {choices}, not {word!r}.")


def listed(things: Iterable[Any], what: str) -> tuple[Any, ...]:
    """Hashable things, in their order. A set has no order, so it is sorted.

    >>> listed({"b", "a"}, "The symbols")
    ('a', 'b')
    """
    if isinstance(things, set | frozenset):
        things = in_order(things)
    try:
        iterator = iter(things)
    except TypeError:
        raise CanonlabError(
            f"{what} must be a list or other sequence, not this {type(things).__name__}."
        ) from None
    found = tuple(iterator)
    try:
        hash(found)  # A tuple can be hashed only if everything in it can.
    except TypeError as error:
        raise CanonlabError(f"{what} may hold only hashable values ({error}).") from None
    return found
