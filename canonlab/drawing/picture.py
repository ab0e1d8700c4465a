"""What every picture can do: show in a notebook, be saved, and be compared by what it shows."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Iterable
from html import escape
from os import PathLike
from pathlib import Path

from canonlab.core.errors import CanonlabError
from canonlab.drawing import theme


def fingerprint(facts: Iterable[object]) -> str:
    return hashlib.sha256(ascii(list(facts)).encode()).hexdigest()[:12]


def markup(text: str) -> str:
    """Text made safe for SVG and HTML. Characters that XML forbids are named."""
    return escape("".join(c if c.isprintable() else f"U+{ord(c):04X}" for c in text))


def suffix_of(path: str | PathLike[str]) -> str:
    """The ending of a file's name, which says how to save it."""
    if not isinstance(path, str | PathLike):
        raise CanonlabError(f"Give a file name to save to, not this {type(path).__name__}.")
    return Path(path).suffix.lower()


class Picture(ABC):
    """An SVG picture with a text alternative."""

    description: str
    width: float
    height: float

    @abstractmethod
    def body(self) -> str:
        """The SVG elements."""

    @abstractmethod
    def facts(self) -> list[object]:
        """What the picture shows, without positions, so that a test can tell if that changes."""

    @property
    def dot(self) -> str:
        """The Graphviz source of the picture's trees."""
        raise CanonlabError("This picture holds no tree, so it has no DOT source.")

    @property
    def svg(self) -> str:
        w, h = round(self.width), round(self.height)
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'class="cl" role="img" aria-label="{markup(self.description)}" '
            f'width="{w}" height="{h}" viewBox="0 0 {w} {h}" font-family="{theme.SANS}">'
            f"<style>{theme.STYLE}</style>"
            f'<rect width="{w}" height="{h}" rx="8" fill="{theme.PAPER[0]}"/>{self.body()}</svg>'
        )

    def html(self) -> str:
        """The picture shrinks a little to fit its column, and beyond that it scrolls."""
        return (
            # JupyterLab would typeset a symbol such as $x$ as maths, unless told not to.
            '<div class="cl-picture mathjax_ignore" style="overflow-x:auto;line-height:0">'
            f'<div style="max-width:{self.width:.0f}px;min-width:{0.72 * self.width:.0f}px">'
            f"{self.svg.replace('<svg ', FLUID, 1)}</div></div>"
        )

    def save(self, path: str | PathLike[str]) -> None:
        """Write the picture as .svg, or its trees as .dot."""
        suffix = suffix_of(path)
        if suffix not in (".svg", ".dot", ".gv"):
            raise CanonlabError(f"A picture saves as .svg or .dot, not as {Path(path).name!r}.")
        Path(path).write_text(self.svg if suffix == ".svg" else self.dot, encoding="utf-8")

    def __repr__(self) -> str:
        return f"<{self.description} #{fingerprint(self.facts())}>"

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        return {"text/plain": repr(self), "text/html": self.html(), "image/svg+xml": self.svg}


FLUID = '<svg style="width:100%;height:auto" '
