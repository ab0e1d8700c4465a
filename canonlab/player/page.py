"""The player as plain HTML: every frame is drawn beforehand, and a short script swaps them."""

import json
from importlib.resources import files

from canonlab.core.errors import CanonlabError
from canonlab.drawing import theme
from canonlab.drawing.picture import markup
from canonlab.player.film import Film, Question

SPEEDS = {"½×": 3600, "1×": 1800, "2×": 900, "4×": 450, "8×": 225}  # Milliseconds a frame.
USUAL_SPEED = "1×"
MOST_FRAMES = 2000

_STYLE = files(__package__).joinpath("page.css").read_text("utf-8")
_SCRIPT = files(__package__).joinpath("page.js").read_text("utf-8")
# A page needs this once, in its head, however many players it has.
ASSETS = f"<style>{theme.STYLE}{_STYLE}</style><script>{_SCRIPT}</script>"


def player(film: Film, predict: bool) -> str:
    """The HTML of one player. It holds its frames and questions as JSON, which page.js reads."""
    if film.size > MOST_FRAMES:
        raise CanonlabError(
            f"This player has {film.size} frames, and a page holds at most {MOST_FRAMES}. "
            "Use a shorter input."
        )
    frames = _frames(film)
    questions = _questions(film)
    data = json.dumps({"frames": frames, "questions": questions})
    data = data.replace("<", "\\u003c")  # So that nothing in it can end the script element.

    controls = _buttons() + _slider(film.size) + _speed_menu()
    if questions:
        controls += _predict_box(predict)
    hidden = " hidden" if film.size == 1 else ""
    return (
        f'<div class="cl-player" role="group" tabindex="0" aria-label="{markup(film.title)}">'
        f'<div class="cl-screen" aria-live="polite">{frames[film.still]}</div>'
        f'<div class="cl-controls"{hidden}>{controls}</div>'
        '<div class="cl-quiz" role="status"></div>'
        '<div class="cl-caption" aria-hidden="true"></div>'
        f'<script type="application/json">{data}</script></div>'
    )


def document(title: str, body: str, head: str = "") -> str:
    """A whole HTML page, on which players can run."""
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{markup(title)}</title>{ASSETS}{head}</head><body>{body}</body></html>\n"
    )


def judgement(question: Question, chosen: int) -> str:
    """What to tell a learner who has chosen this option.

    >>> question = Question("Which way?", ("left", "right"), answer=1)
    >>> judgement(question, chosen=0)
    '✗ You chose left, but the answer is: right.'
    """
    right = question.options[question.answer]
    if chosen == question.answer:
        return f"✓ Yes: {right}."
    return f"✗ You chose {question.options[chosen]}, but the answer is: {right}."


def _frames(film: Film) -> list[str]:
    """Every frame as markup. The style sheet is taken out of each, because ASSETS has it."""
    style = f"<style>{theme.STYLE}</style>"
    return [film.draw(index).html().replace(style, "") for index in range(film.size)]


def _questions(film: Film) -> dict[int, list[object]]:
    """For each frame that has a question: its prompt, its options, and the reply to each option."""
    if film.question is None:
        return {}
    questions: dict[int, list[object]] = {}
    for index in range(film.size):
        question = film.question(index)
        if question:
            replies = [judgement(question, chosen) for chosen in range(len(question.options))]
            questions[index] = [question.prompt, question.options, replies]
    return questions


def _buttons() -> str:
    labels = ("First", "Back", "Play", "Next", "Last")
    return "".join(
        f'<button type="button" name="{label.lower()}">{label}</button>' for label in labels
    )


def _slider(steps: int) -> str:
    return (
        f'<label class="cl-slider">Step <input type="range" name="step" min="1" max="{steps}">'
        "<output></output></label>"
    )


def _speed_menu() -> str:
    options = ""
    for label, milliseconds in SPEEDS.items():
        selected = " selected" if label == USUAL_SPEED else ""
        options += f'<option value="{milliseconds}"{selected}>{label}</option>'
    return f'<label>Speed <select name="speed">{options}</select></label>'


def _predict_box(predict: bool) -> str:
    checked = " checked" if predict else ""
    return f'<label><input type="checkbox" name="predict"{checked}> Predict</label>'
