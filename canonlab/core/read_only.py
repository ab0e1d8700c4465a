"""A dict that refuses changes, so that an experiment on a code's table cannot damage the code."""

from typing import Any, NoReturn, TypeVar

from canonlab.core.errors import CanonlabError

K = TypeVar("K")
V = TypeVar("V")


class ReadOnly(dict[K, V]):
    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise CanonlabError(
            "This table belongs to a code or a tree, and cannot be changed. "
            "Work on a copy, such as dict(code.lengths)."
        )

    # These are all the methods that change a dict.
    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        """Tell copy and pickle to make a plain dict, which can be changed."""
        return dict, (dict(self),)
