"""The player on a page that needs no Python. Every frame is drawn beforehand."""

import json

from canonlab.core.errors import CanonlabError
from canonlab.drawing.picture import markup
from canonlab.player import front_end
from canonlab.player.film import Film
from canonlab.player.messages import film_message, frame_markup

MOST_FRAMES = 2000

# A page needs this once, in its head, however many players it has.
ASSETS = (
    f'<style>{front_end.STYLE}</style><script type="module">{front_end.SCRIPT}startPage();</script>'
)


def player(film: Film, predict: bool) -> str:
    """The HTML of one player: its still, and its whole film as JSON for the front end to play."""
    if film.size > MOST_FRAMES:
        raise CanonlabError(
            f"This player has {film.size} frames, and a page holds at most {MOST_FRAMES}. "
            "Use a shorter input."
        )
    frames = {index: frame_markup(film.draw(index)) for index in range(film.size)}
    data = json.dumps(film_message(film, frames, predict))
    data = data.replace("<", "\\u003c")  # So that nothing in it can end the script element.
    return (
        f'<div class="cl-saved"><div class="cl-still">{film.draw(film.still).html()}</div>'
        f'<script type="application/json">{data}</script></div>'
    )


def document(title: str, body: str, head: str = "") -> str:
    """A whole HTML page, on which players can run."""
    return (
        '<!doctype html><html lang="en" class="cl-page"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{markup(title)}</title>{ASSETS}{head}</head><body>{body}</body></html>\n"
    )
