"""What every picture can do: show in a notebook, be saved, and be compared by what it shows."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Iterable
from html import escape
from os import PathLike
from pathlib import Path

from canonlab.core.errors import CanonlabError
from canonlab.drawing import theme

FLUID = '<svg style="width:100%;height:auto" '  # Starts an SVG that is as wide as its container.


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
        """The whole picture as SVG, with its style sheet and its background."""
        width, height = round(self.width), round(self.height)
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'class="cl" role="img" aria-label="{markup(self.description)}" '
            f'width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
            f'font-family="{theme.SANS}">'
            f"<style>{theme.STYLE}</style>"
            f'<rect width="{width}" height="{height}" rx="8" fill="{theme.PAPER[0]}"/>'
            f"{self.body()}</svg>"
        )

    def html(self, on_top: str = "") -> str:
        """The picture shrinks a little to fit its column, and beyond that it scrolls.

        `on_top` is more SVG, to lie over the picture.
        """
        narrowest = 0.72 * self.width
        fluid_svg = self.svg.replace("<svg ", FLUID, 1).removesuffix("</svg>") + f"{on_top}</svg>"
        return (
            # JupyterLab would typeset a symbol such as $x$ as maths, unless told not to.
            '<div class="cl-picture mathjax_ignore" style="overflow-x:auto;line-height:0">'
            f'<div style="max-width:{self.width:.0f}px;min-width:{narrowest:.0f}px">'
            f"{fluid_svg}</div></div>"
        )

    def save(self, path: str | PathLike[str]) -> None:
        """Write the picture as .svg, or its trees as .dot."""
        suffix = suffix_of(path)
        if suffix == ".svg":
            content = self.svg
        elif suffix in (".dot", ".gv"):
            content = self.dot
        else:
            raise CanonlabError(f"A picture saves as .svg or .dot, not as {Path(path).name!r}.")
        Path(path).write_text(content, encoding="utf-8")

    def __repr__(self) -> str:
        return f"<{self.description} #{fingerprint(self.facts())}>"

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        """Jupyter calls this to show the picture, and chooses one of the three forms."""
        return {"text/plain": repr(self), "text/html": self.html(), "image/svg+xml": self.svg}


def fingerprint(facts: Iterable[object]) -> str:
    """A short hash of the facts. It changes if any of them changes."""
    written = ascii(list(facts))
    return hashlib.sha256(written.encode()).hexdigest()[:12]


def markup(text: str) -> str:
    r"""Text made safe for SVG and HTML. A character that cannot be printed is named instead.

    >>> markup("a < b\0")
    'a &lt; bU+0000'
    """
    printable = ""
    for character in text:
        if character.isprintable():
            printable += character
        else:
            printable += f"U+{ord(character):04X}"
    return escape(printable)


def suffix_of(path: str | PathLike[str]) -> str:
    """The ending of a file's name, which says how to save it.

    >>> suffix_of("tree.SVG")
    '.svg'
    """
    if not isinstance(path, str | PathLike):
        raise CanonlabError(f"Give a file name to save to, not this {type(path).__name__}.")
    return Path(path).suffix.lower()
