"""What a player plays, and the fields through which a learner changes it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Protocol, TypeAlias

from canonlab.drawing.picture import Picture

Inputs: TypeAlias = Mapping[str, Any]  # The arguments from which a film is made.


class Question(NamedTuple):
    """A question that is asked in predict mode, before the next frame shows the answer."""

    prompt: str
    options: tuple[str, ...]
    answer: int  # The position of the right option.


@dataclass(frozen=True)
class Film:
    """A sequence of frames, each drawn when it is wanted."""

    title: str
    size: int  # The number of frames.
    draw: Callable[[int], Picture]  # Draws the frame with this number, counted from 0.
    still: int = 0  # The frame that stands for the film in a saved notebook.
    question: Callable[[int], Question | None] | None = None  # What to ask at each frame.


@dataclass(frozen=True)
class Field:
    """An input control. `read` turns what was entered into changed inputs, or refuses it.

    A text field is entered as a str, a choice as one of its options, a slider as an int from its
    options, an upload as (file name, bytes) and a button as None. `show` goes the other way.
    """

    label: str
    read: Callable[[Any, Inputs], Inputs]
    show: Callable[[Inputs], Any] = lambda inputs: ""
    kind: Literal["text", "choice", "slider", "upload", "button"] = "text"
    options: Callable[[Inputs], Sequence[Any]] = lambda inputs: ()


class Playable(Protocol):
    """What the widgets in live.py and controls.py need from a player. `Player` has all of it."""

    film: Film
    inputs: Inputs
    fields: Sequence[Field]
    predict: bool

    def change(self, changes: Inputs) -> None:
        """Make the film again, with these inputs changed."""

    def frame(self, index: int) -> str:
        """One frame as markup."""

    def __len__(self) -> int:
        """The number of frames."""
