"""The one player. It shows any film live, as a still, or as a page that needs no Python."""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from os import PathLike
from pathlib import Path
from typing import Any

from canonlab.core.checks import whole
from canonlab.core.errors import CanonlabError
from canonlab.drawing.picture import Picture, fingerprint, suffix_of
from canonlab.player import page
from canonlab.player.film import Examples, Field, Film, Inputs
from canonlab.player.messages import frame_markup, sendable

# A fingerprint needs every frame to be drawn. So that a long film still opens quickly, its
# fingerprint is made from its inputs and a sample of its frames.
LONG = 240  # Frames.
SAMPLE = 8  # Frames.
ORIGINAL = "Original"  # The example that goes back to the inputs with which the player opened.


class Player:
    """Plays the film `make(**inputs)`, and makes it again when a field changes the inputs.

    >>> from canonlab.drawing.canvas import Frame
    >>> def count_to(last):
    ...     return Film("Counting", size=last, draw=lambda index: Frame(f"This is {index + 1}."))
    >>> player = Player(count_to, {"last": 3})
    >>> player.picture(-1).description
    'This is 3.'
    >>> player.change({"last": 5})
    >>> len(player)
    5
    """

    def __init__(
        self,
        make: Callable[..., Film],
        inputs: Inputs,
        fields: Sequence[Field] = (),
        *,
        examples: Examples | None = None,
        predict: bool = False,
    ) -> None:
        self.make = make
        self.fields = fields
        self.examples: Examples = {}
        if fields:
            self.examples = {ORIGINAL: {}, **(examples or {})}
        self.predict = predict
        self.original = inputs
        self.edition = 0  # It counts the films, so that the browser can tell an old one.
        self._make_film(inputs)

    def change(self, changes: Inputs) -> None:
        """Take new inputs. If they are refused, everything stays as it was."""
        self._make_film({**self.inputs, **changes})

    def enter(self, label: str, entered: Any = None) -> None:
        """Enter something into the field with this label."""
        self.change(self._read(label, entered, self.inputs))

    def try_example(self, name: str) -> None:
        """Go back to the original inputs, and make the example's entries one after another."""
        inputs = self.original
        for label, entered in self.examples[name].items():
            inputs = {**inputs, **self._read(label, entered, inputs)}
        self._make_film(inputs)

    def _read(self, label: str, entered: Any, inputs: Inputs) -> Inputs:
        """What an entry changes. An option may be given as text, which is how a browser has it."""
        field = {field.label: field for field in self.fields}[label]
        if field.kind not in ("choice", "slider"):
            return field.read(entered, inputs)
        for option in field.options(inputs):
            if sendable(option) == sendable(entered):
                return field.read(option, inputs)
        raise CanonlabError(f"{label} cannot be {entered} here.")

    def _make_film(self, inputs: Inputs) -> None:
        film = self.make(**inputs)
        clicks = [field.label for field in self.fields if field.kind == "click"]
        film.draw(0)  # If the film cannot be drawn, this raises an error before anything changes.

        @lru_cache(maxsize=32)  # Each film remembers its own recent frames.
        def markup_of(index: int) -> str:
            return frame_markup(film.draw(index), clicks)

        self.inputs = inputs
        self.film = film
        self.edition += 1
        self._markup = markup_of

    def __len__(self) -> int:
        return self.film.size

    def picture(self, index: int) -> Picture:
        """One frame as a picture, to show or to save as SVG."""
        return self.film.draw(self._index(index))

    def frame(self, index: int) -> str:
        """One frame as markup."""
        return self._markup(self._index(index))

    @cached_property
    def widget(self) -> Any:
        """The live player, an ipywidgets widget."""
        from canonlab.player.widget import PlayerWidget  # It is slow to import.

        return PlayerWidget(self)

    def html(self) -> str:
        """The player as markup that runs by itself, for a page that holds page.ASSETS."""
        return page.player(self.film, self.predict)

    def save(self, path: str | PathLike[str]) -> None:
        """Write one HTML file that plays with no kernel and no network."""
        if suffix_of(path) not in (".html", ".htm"):
            raise CanonlabError("A player saves as .html. For one frame, use .picture(i).save(…).")
        Path(path).write_text(page.document(self.film.title, self.html()), encoding="utf-8")

    def __repr__(self) -> str:
        frames = f", {len(self)} frames" if len(self) > 1 else ""
        return f"<{self.film.title}{frames} #{fingerprint(self._facts())}>"

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        """Jupyter calls this. It shows the widget if a kernel is running, and the still if not."""
        still = self.picture(self.film.still).svg
        view, _metadata = self.widget._repr_mimebundle_()
        return {**view, "text/plain": repr(self), "image/svg+xml": still}

    def _facts(self) -> list[object]:
        """What the film shows, for its fingerprint."""
        if len(self) <= LONG:
            return [self.picture(index).facts() for index in range(len(self))]
        last = len(self) - 1
        evenly_spread = [number * last // (SAMPLE - 1) for number in range(SAMPLE)]
        sample = [self.picture(index).facts() for index in evenly_spread]
        return [*sample, self.inputs]

    def _index(self, index: int) -> int:
        """A checked frame number. A negative one counts from the end, as in a list."""
        index = whole(index, "The frame's number", least=-len(self), most=len(self) - 1)
        return index + len(self) if index < 0 else index
