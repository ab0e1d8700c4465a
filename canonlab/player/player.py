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
from canonlab.player.film import Field, Film, Inputs

LONG = 240  # Frames. Past this a fingerprint takes the inputs and a sample, so as to open quickly.


class Player:
    """Plays the film `make(**inputs)`, and makes it again when a field changes the inputs."""

    def __init__(
        self, make: Callable[..., Film], inputs: Inputs, fields: Sequence[Field] = (), *,
        predict: bool = False,
    ) -> None:  # fmt: skip
        self.make, self.fields, self.predict = make, fields, predict
        self.inputs: Inputs = {}
        self.change(inputs)

    def change(self, changes: Inputs) -> None:
        """Take new inputs. If they are refused, everything stays as it was."""
        inputs = {**self.inputs, **changes}
        film = self.make(**inputs)
        film.draw(0)
        self.inputs, self.film = inputs, film
        self._markup = lru_cache(maxsize=32)(lambda index: film.draw(index).html())

    def __len__(self) -> int:
        return self.film.size

    def _index(self, index: int) -> int:
        return whole(index, "The frame's number", -len(self), len(self) - 1) % len(self)

    def picture(self, index: int) -> Picture:
        """One frame as a picture, to show or to save as SVG."""
        return self.film.draw(self._index(index))

    def frame(self, index: int) -> str:
        """One frame as markup."""
        return self._markup(self._index(index))

    @cached_property
    def widget(self) -> Any:
        """The live player, an ipywidgets widget."""
        from canonlab.player.live import LivePlayer

        return LivePlayer(self).box

    def html(self) -> str:
        """The player as markup that runs by itself, for a page that holds page.ASSETS."""
        return page.player(self.film, self.predict)

    def save(self, path: str | PathLike[str]) -> None:
        """Write one HTML file that plays with no kernel and no network."""
        if suffix_of(path) not in (".html", ".htm"):
            raise CanonlabError("A player saves as .html. For one frame, use .picture(i).save(…).")
        Path(path).write_text(page.document(self.film.title, self.html()), encoding="utf-8")

    def __repr__(self) -> str:
        long = len(self) > LONG
        indices = [i * (len(self) - 1) // 7 for i in range(8)] if long else range(len(self))
        facts: list[object] = [self.picture(i).facts() for i in indices]
        if long:
            facts.append(self.inputs)
        frames = f", {len(self)} frames" if len(self) > 1 else ""
        return f"<{self.film.title}{frames} #{fingerprint(facts)}>"

    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        still = self.picture(self.film.still).svg
        return {**self.widget._repr_mimebundle_(), "text/plain": repr(self), "image/svg+xml": still}
