"""What the checker says, as text and as HTML."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from html import escape
from typing import Any, Literal

from canonlab.core.errors import CanonlabError
from canonlab.drawing.picture import Picture

Status = Literal["passed", "not right yet", "not attempted yet", "not judged"]
MARKS = {"passed": "✓", "not right yet": "✗", "not attempted yet": "○", "not judged": "?"}
COLOURS = {
    "passed": "#009e73",
    "not right yet": "#d55e00",
    "not attempted yet": "#8a94a3",
    "not judged": "#8a94a3",
}
NOTE_COLOUR = "#0072b2"
SMALLEST = "Here is the smallest input found on which it fails."


@dataclass(frozen=True, kw_only=True)
class Blame:
    """Where a small change makes an answer right."""

    # Each line's number in the learner's cell, and its text.
    quoted: tuple[tuple[int, str], ...]
    # The sentence that points at the lines.
    advice: str
    # The kind of change. It is shown only when the learner asks for it.
    hint: str
    # The learner's program with the change made. It is never shown.
    repaired: str = field(repr=False)


@dataclass(frozen=True)
class Verdict:
    """`passed` says whether the answer is right, and str() gives the feedback."""

    name: str
    status: Status
    remark: str = ""
    mistake: str = ""  # The cause of the failure, if one is known.
    rows: tuple[tuple[str, str], ...] = ()  # The failing call, and the results side by side.
    blame: Blame | None = None
    # The arguments of the calls that show the failure. It is the last of them that fails.
    calls: tuple[tuple[Any, ...], ...] = field(default=(), compare=False)
    # The arguments for the exercise's picture. The picture is drawn from them only if it is needed.
    to_draw: tuple[Any, ...] | None = field(default=None, compare=False)
    picture: Picture | None = field(default=None, compare=False)
    # Records the failing call and makes its player, if that is possible.
    replay: Callable[[], Any] | None = field(default=None, compare=False)

    @property
    def passed(self) -> bool:
        return self.status == "passed"

    @property
    def lines(self) -> tuple[int, ...]:
        """The lines that are blamed, numbered as in the learner's cell. There may be none."""
        return tuple(number for number, _ in self.blame.quoted) if self.blame else ()

    def steps(self) -> Any:
        """A player that steps through your function on the input on which it fails."""
        if self.replay:
            return self.replay()
        if self.calls:
            raise CanonlabError(
                "The text of your function cannot be found, so it cannot be stepped through. "
                "Write it with def in a cell or a file, and run that again."
            )
        raise CanonlabError(
            "There is nothing to step through. Steps show a function on an input on which it "
            f"fails, and this check found no such input. It says: {self.headline}"
        )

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
        if self.blame:
            lines.append(self.blame.advice)
            lines += [f"  {number:>3} | {text}" for number, text in self.blame.quoted]
            lines.append(f'For the kind of change, run cl.hint("{self.name}").')
        if self.replay:
            lines.append(f"To watch your code on this input, run {self._call_of_steps()}")
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        body = f"<b>{escape(self.headline)}</b> "
        if self.rows:
            body += SMALLEST
        body += "".join(_row(label, text) for label, text in self.rows)
        body += f"<div>{_prose(self.remark)}</div>"
        if self.mistake:
            body += _paragraph(f"<b>What went wrong.</b> {_prose(self.mistake)}")
        if self.blame:
            body += _blame_as_html(self.blame)
        if self.picture:
            body += self.picture.html()
        if self.replay:
            call = f"<code>{escape(self._call_of_steps())}</code>"
            body += _paragraph(f"To watch your code on this input, run {call}")
        return panel(COLOURS[self.status], body)

    def _call_of_steps(self) -> str:
        return f'cl.check("{self.name}", {self.name}).steps()'


def _row(label: str, code: str) -> str:
    return (
        f'<div style="display:flex;align-items:baseline;margin:2px 0">'
        f'<span style="flex:0 0 7em">{label}</span>'
        f'<code style="white-space:pre-wrap">{escape(code)}</code></div>'
    )


def _prose(text: str) -> str:
    """The text as HTML, with a name in backticks shown as code."""
    return re.sub(r"`(\w+)`", r"<code>\1</code>", escape(text))


def _paragraph(markup: str) -> str:
    return f'<div style="margin-top:8px">{markup}</div>'


def _blame_as_html(blame: Blame) -> str:
    where, _, rest = blame.advice.partition(". ")
    return (
        _paragraph(f"<b>{_prose(where)}.</b> {escape(rest)}")
        + "".join(_row(f"line {number}", text) for number, text in blame.quoted)
        + '<details><summary style="display:list-item;cursor:pointer">'
        + f"One more hint: what kind of change?</summary>{escape(blame.hint)}</details>"
    )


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
