"""A film, its frames and its fields as plain data, which can travel to the browser as JSON.

The types at the top of player.js describe the same data.
"""

from collections.abc import Collection, Mapping
from typing import Any, TypeAlias

from canonlab.drawing import theme
from canonlab.drawing.canvas import Canvas
from canonlab.drawing.picture import markup
from canonlab.drawing.text import Text, spans
from canonlab.drawing.touch import touch_layer
from canonlab.player.film import Field, Film, Inputs, Question

Message: TypeAlias = dict[str, Any]


def film_message(film: Film, frames: Mapping[int, str], predict: bool) -> Message:
    """A film with these of its frames, and with no fields. A session adds those."""
    return {
        "edition": 0,
        "title": film.title,
        "size": film.size,
        "start": film.start or 0,
        "asks": film.question is not None,
        "predict": predict,
        "frames": frames_message(film, frames),
        "fields": [],
        "examples": [],
    }


def frames_message(film: Film, frames: Mapping[int, str]) -> list[Message]:
    """`frames` gives the markup of each frame that is wanted, by its number."""
    messages = []
    for index, frame in frames.items():
        question = film.question(index) if film.question else None
        asked = _question_message(question) if question else None
        messages.append({"index": index, "picture": _without_style(frame), "question": asked})
    return messages


def frame_markup(frame: Canvas, fields: Collection[str] = ()) -> str:
    """A frame with its touch layer. Only the targets of the fields named here can be clicked."""
    targets = [target for target in frame.targets if target.field in fields]
    return frame.html(on_top=touch_layer(targets, frame.mentions))


def field_message(field: Field, inputs: Inputs) -> Message:
    options = field.options(inputs)
    if field.kind == "slider":  # It may have very many positions, and needs only the two ends.
        options = [options[0], options[-1]]
    return {
        "label": field.label,
        "kind": field.kind,
        "value": sendable(field.show(inputs)),
        "options": [sendable(option) for option in options],
    }


def sendable(thing: object) -> str:
    r"""The thing as text that UTF-8 can hold. Python's strings can also hold half a character.

    >>> sendable("é\ud800")
    'é?'
    """
    return str(thing).encode(errors="replace").decode()


def _question_message(question: Question) -> Message:
    picture = _without_style(frame_markup(question.picture)) if question.picture else None
    return {
        "prompt": question.prompt,
        "options": [_text_markup(option) for option in question.options],
        "answer": question.answer,
        "picture": picture,
    }


def _text_markup(text: Text) -> str:
    html = ""
    for span in spans(text):
        html += f"<sup>{markup(span.text)}</sup>" if span.raised else markup(span.text)
    return html


def _without_style(frame: str) -> str:
    """A page has the pictures' style sheet once, so each frame can do without its own copy."""
    return frame.replace(f"<style>{theme.STYLE}</style>", "")
