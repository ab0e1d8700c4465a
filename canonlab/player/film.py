"""What a player plays, and the fields through which a learner changes it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Protocol, Self, TypeAlias

from canonlab.drawing.canvas import Canvas
from canonlab.drawing.text import Text

Inputs: TypeAlias = Mapping[str, Any]  # The arguments from which a film is made.


class Question(NamedTuple):
    """A question that is asked in predict mode, before the next frame shows the answer."""

    prompt: str
    options: tuple[Text, ...]
    answer: int  # The position of the right option.
    picture: Canvas | None = None  # What to show while asking, if not the present frame.

    @classmethod
    def among(cls, prompt: str, right: Any, mistakes: Iterable[Any], most: int = 4) -> Self:
        """The right answer and the first few wrong ones. They are sorted, so no place is lucky.

        >>> question = Question.among("What is 2·3?", 6, mistakes=[5, 6, 8, 5, 9, 23])
        >>> question.options, question.answer
        (('5', '6', '8', '9'), 1)
        """
        different = list(dict.fromkeys([right, *mistakes]))
        options = sorted(different[:most])
        return cls(prompt, tuple(str(option) for option in options), options.index(right))


@dataclass(frozen=True)
class Film:
    """A sequence of frames, each drawn when it is wanted."""

    title: str
    size: int  # The number of frames.
    draw: Callable[[int], Canvas]  # Draws the frame with this number, counted from 0.
    still: int = 0  # The frame that stands for the film in a saved notebook.
    question: Callable[[int], Question | None] | None = None  # What to ask at each frame.
    # The frame at which the film opens. If there is none, a film that a click has made opens at
    # the frame where the click was, or at its end if the click was at the end. Any other film
    # opens at its first frame.
    start: int | None = None


@dataclass(frozen=True)
class Field:
    """An input control. `read` turns what was entered into changed inputs, or refuses it.

    kind     what is entered                  what `show` gives
    text     a str                            the text to show
    choice   one of the options               the option to show
    slider   an int from the options          the position to show
    upload   a file's name and its bytes
    button   None
    click    the value of a frame's target    a sentence that says what can be clicked
    """

    label: str
    read: Callable[[Any, Inputs], Inputs]
    show: Callable[[Inputs], Any] = lambda inputs: ""
    kind: Literal["text", "choice", "slider", "upload", "button", "click"] = "text"
    options: Callable[[Inputs], Sequence[Any]] = lambda inputs: ()


# Experiments that take one click. Each has a name, and what to enter into which fields, in order:
#     {"A gap": {"Counts per length": "0, 2, 3, 0, 4", "k": 3}}
Examples: TypeAlias = Mapping[str, Mapping[str, Any]]


class Playable(Protocol):
    """What a session needs from a player. `Player` has all of it."""

    film: Film
    edition: int
    inputs: Inputs
    fields: Sequence[Field]
    examples: Examples
    predict: bool

    def enter(self, label: str, entered: Any = None) -> None:
        """Enter something into the field with this label."""

    def try_example(self, name: str) -> None:
        """Go to one of the examples."""

    def frame(self, index: int) -> str:
        """One frame as markup."""
