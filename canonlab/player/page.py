"""The player as plain HTML: every frame is drawn beforehand, and a short script swaps them."""

import json
from importlib.resources import files

from canonlab.core.errors import CanonlabError
from canonlab.drawing import theme
from canonlab.drawing.picture import markup
from canonlab.player.film import Film, Question

SPEEDS = {"½×": 3600, "1×": 1800, "2×": 900, "4×": 450, "8×": 225}  # Milliseconds a frame.
MOST_FRAMES = 2000


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


ASSETS = f"<style>{theme.STYLE}{_asset('page.css')}</style><script>{_asset('page.js')}</script>"


def judgement(question: Question, chosen: int) -> str:
    right = question.options[question.answer]
    if chosen == question.answer:
        return f"✓ Yes: {right}."
    return f"✗ You chose {question.options[chosen]}, but the answer is: {right}."


def player(film: Film, predict: bool) -> str:
    if film.size > MOST_FRAMES:
        raise CanonlabError(
            f"This player has {film.size} frames, and a page holds at most {MOST_FRAMES}. "
            "Use a shorter input."
        )
    style = f"<style>{theme.STYLE}</style>"  # The page has it once.
    frames = [film.draw(i).html().replace(style, "") for i in range(film.size)]
    questions = {
        i: [q.prompt, q.options, [judgement(q, n) for n in range(len(q.options))]]
        for i in range(film.size)
        if film.question and (q := film.question(i))
    }
    data = json.dumps({"frames": frames, "questions": questions}).replace("<", "\\u003c")
    buttons = "".join(
        f'<button type="button" name="{name.lower()}">{name}</button>'
        for name in ("First", "Back", "Play", "Next", "Last")
    )
    speeds = "".join(
        f'<option value="{ms}"{" selected" * (name == "1×")}>{name}</option>'
        for name, ms in SPEEDS.items()
    )
    box = f'<label><input type="checkbox" name="predict"{" checked" * predict}> Predict</label>'
    return (
        f'<div class="cl-player" role="group" tabindex="0" aria-label="{markup(film.title)}">'
        f'<div class="cl-screen" aria-live="polite">{frames[film.still]}</div>'
        f'<div class="cl-controls"{" hidden" * (film.size == 1)}>{buttons}'
        f'<label class="cl-slider">Step <input type="range" name="step" min="1" max="{film.size}">'
        f'<output></output></label><label>Speed <select name="speed">{speeds}</select></label>'
        f'{box if questions else ""}</div><div class="cl-quiz" role="status"></div>'
        '<div class="cl-caption" aria-hidden="true"></div>'
        f'<script type="application/json">{data}</script></div>'
    )


def document(title: str, body: str, head: str = "") -> str:
    return (
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{markup(title)}</title>{ASSETS}{head}</head><body>{body}</body></html>\n"
    )
