"""Markdown and code as HTML that needs no network: the maths becomes MathML."""

import re
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer


def python(source: str) -> str:
    """Python code as HTML. `code_style` gives it its colours."""
    return str(highlight(source, PythonLexer(), HtmlFormatter()))


def code_style() -> str:
    """The CSS that colours code, in the light theme and in the dark one."""
    light = HtmlFormatter(style="xcode")
    dark = HtmlFormatter(style="github-dark")
    light_rules = light.get_token_style_defs(".highlight")
    dark_rules = dark.get_token_style_defs("[data-jp-theme-light=false] .highlight")
    return "".join([*light_rules, *dark_rules])


def _maths(latex: str, options: dict[str, Any]) -> str:
    """One formula as MathML. Aligned equations are set as an array."""
    latex = latex.replace(r"\begin{aligned}", r"\begin{array}{rlll}")
    latex = latex.replace(r"\end{aligned}", r"\end{array}")
    mathml = convert(latex, display="block" if options["display_mode"] else "inline")
    # As in TeX, brackets keep their size unless \left and \right ask otherwise.
    # These are the bar | and the brackets of floor and ceiling.
    mathml = re.sub(r"<mo>(&#x0007C;|&#x0230[89AB];)</mo>", r"<mi>\1</mi>", mathml)
    return mathml.replace(' xmlns="http://www.w3.org/1998/Math/MathML"', "")


_MARKDOWN = (
    MarkdownIt("commonmark")
    .enable("table")
    .use(anchors_plugin, max_level=2)
    .use(dollarmath_plugin, renderer=_maths, double_inline=True, allow_labels=False)
)


def markdown(source: str) -> str:
    r"""Markdown as HTML, with tables, and with maths between dollar signs.

    >>> markdown("A **prefix** code")
    '<p>A <strong>prefix</strong> code</p>\n'
    """
    return str(_MARKDOWN.render(source))
