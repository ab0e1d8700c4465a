"""The course's one palette, its fonts and its motions.

Pictures are written with the light colours, so a saved SVG opens in any program. A style sheet
inside each picture exchanges them for the dark ones under JupyterLab's dark theme.
The hues follow Okabe and Ito's colour-blind-safe set, adjusted for contrast as text.
"""

from typing import Literal, TypeAlias

Tone: TypeAlias = Literal["ink", "muted", "faint", "blue", "orange", "green", "purple", "red"]

# (light, dark). A tone has a strong colour for lines and text, and a soft one to lie behind them.
PAPER = ("#ffffff", "#16181c")
STRONG: dict[Tone, tuple[str, str]] = {
    "ink": ("#1c2330", "#e9ecf1"),
    "muted": ("#5b6573", "#a6afbc"),
    "faint": ("#cfd5dd", "#414854"),
    "blue": ("#0068a8", "#6cbcf0"),
    "orange": ("#a85400", "#f5b04a"),
    "green": ("#007254", "#52d1a8"),
    "purple": ("#9a3b78", "#e8a0cb"),
    "red": ("#b3261e", "#ff9a90"),
}
SOFT: dict[Tone, tuple[str, str]] = {
    "ink": PAPER,
    "muted": ("#f1f3f6", "#252930"),
    "faint": PAPER,
    "blue": ("#dcedf9", "#16374e"),
    "orange": ("#fdebc8", "#47320e"),
    "green": ("#d9f3e9", "#113d30"),
    "purple": ("#f8e3f0", "#47233a"),
    "red": ("#fde4e1", "#4d201c"),
}

SANS = "Helvetica, Arial, 'Liberation Sans', sans-serif"
MONO = "Menlo, 'Liberation Mono', 'Courier New', monospace"


def strong(tone: Tone) -> str:
    """The tone's colour for lines and text, in the light theme."""
    light, _dark = STRONG[tone]
    return light


def soft(tone: Tone) -> str:
    """The tone's colour for backgrounds, in the light theme."""
    light, _dark = SOFT[tone]
    return light


def _dark_style() -> str:
    """CSS rules that replace each light colour by its dark one, when the theme is dark."""
    dark_for = dict([*STRONG.values(), *SOFT.values()])  # PAPER is used twice, but listed once.
    rules = []
    for light, dark in dark_for.items():
        for paint in ("fill", "stroke"):
            selector = f'[data-jp-theme-light=false] .cl [{paint}="{light}"]'
            rules.append(selector + "{" + f"{paint}:{dark}" + "}")
    return "".join(rules)


# A motion says only where a thing comes from. So a picture that does not move is still complete,
# as it is on paper, or for a reader who has turned animations off.
_MOTION_STYLE = (
    "@keyframes cl-enter{from{transform:translate(var(--dx),var(--dy));opacity:var(--from)}}"
    "@media screen and (prefers-reduced-motion:no-preference)"
    "{.cl .moving{animation:cl-enter .6s ease-in-out var(--wait) backwards}}"
)

STYLE = _dark_style() + _MOTION_STYLE
