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
    return STRONG[tone][0]


def soft(tone: Tone) -> str:
    return SOFT[tone][0]


# A motion says where a thing comes from. At rest the picture is complete, so stills are right.
STYLE = (
    "".join(
        f'[data-jp-theme-light=false] .cl [{paint}="{light}"]{{{paint}:{dark}}}'
        for light, dark in dict([*STRONG.values(), *SOFT.values()]).items()
        for paint in ("fill", "stroke")
    )
    + "@keyframes cl-enter{from{transform:translate(var(--dx),var(--dy));opacity:var(--from)}}"
    + "@media screen and (prefers-reduced-motion:no-preference)"
    + "{.cl .moving{animation:cl-enter .6s ease-in-out var(--wait) backwards}}"
)
