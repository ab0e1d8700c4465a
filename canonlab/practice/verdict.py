"""What the checker says, as text and as HTML."""

from dataclasses import dataclass, field
from html import escape
from typing import Any, Literal

from canonlab.drawing.picture import Picture

Status = Literal["passed", "not right yet", "not attempted yet"]
MARKS = {"passed": "✓", "not right yet": "✗", "not attempted yet": "○"}
COLOURS = {"passed": "#009e73", "not right yet": "#d55e00", "not attempted yet": "#8a94a3"}
NOTE_COLOUR = "#0072b2"
SMALLEST = "Here is the smallest input found on which it fails."


@dataclass(frozen=True)
class Verdict:
    """`passed` says whether the answer is right, and str() gives the feedback."""

    name: str
    status: Status
    remark: str = ""
    mistake: str = ""  # The misconception, if one accounts for the answer.
    rows: tuple[tuple[str, str], ...] = ()  # The failing call, and the results side by side.
    # The arguments for the exercise's picture. The picture is drawn from them only if it is needed.
    to_draw: tuple[Any, ...] | None = field(default=None, compare=False)
    picture: Picture | None = field(default=None, compare=False)

    @property
    def passed(self) -> bool:
        return self.status == "passed"

    @property
    def headline(self) -> str:
        return f"{MARKS[self.status]} {self.name}: {self.status}."

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        lines = [self.headline]
        if self.rows:
            lines.append(SMALLEST)
        for label, text in self.rows:
            heading = f"{label}:".ljust(13)
            lines.append(f"  {heading}{text}")
        if self.remark:
            lines.append(self.remark)
        if self.mistake:
            lines.append(self.mistake)
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        body = f"<b>{escape(self.headline)}</b> "
        if self.rows:
            body += SMALLEST
        for label, text in self.rows:
            body += (
                f'<div style="display:flex;margin:2px 0"><span style="min-width:7em">{label}</span>'
                f'<code style="white-space:pre-wrap">{escape(text)}</code></div>'
            )
        body += f"<div>{escape(self.remark)}</div>"
        if self.mistake:
            body += f"<div><b>What went wrong.</b> {escape(self.mistake)}</div>"
        if self.picture:
            body += self.picture.html()
        return panel(COLOURS[self.status], body)


@dataclass(frozen=True)
class Note:
    """A few lines for the learner, the first in bold: a hint or a summary."""

    lines: tuple[str, ...]

    def __repr__(self) -> str:
        return "\n".join(self.lines)

    def _repr_html_(self) -> str:
        first, *rest = [escape(line) for line in self.lines]
        return panel(NOTE_COLOUR, "<br>".join([f"<b>{first}</b>", *rest]))


def panel(colour: str, body: str) -> str:
    """The HTML `body` with a coloured bar at its left. MathJax is told to leave its text alone."""
    return (
        f'<div class="tex2jax_ignore mathjax_ignore" style="border-left:5px solid {colour};'
        f'padding:4px 12px;line-height:1.5;max-width:940px;overflow-wrap:anywhere">{body}</div>'
    )
