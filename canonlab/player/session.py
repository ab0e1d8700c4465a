"""Python's side of a live player: it answers the requests of the front end, player.js.

A request and its reply are plain data. This file does not know how they travel. In a notebook,
widget.py carries them.

    request   holds                     reply
    frames    edition, indices          frames; or film, if that edition is out of date
    enter     label, value              film
    click     index, key                film
    example   name                      film
    piece     offset, and some bytes    nothing
    upload    label, name, size         film, for the file that the pieces have made

If a request is refused, the reply is an `error`, and the player stays as it was.
"""

from canonlab.core.errors import CanonlabError
from canonlab.player.film import Playable
from canonlab.player.messages import (
    Message,
    field_message,
    film_message,
    frames_message,
    sendable,
)
from canonlab.readers.reading import MB

# These go out with the player itself, so they can be played even if the next cell keeps Python
# busy from the start.
FIRST_FRAMES = 8
LARGEST_UPLOAD = 100 * MB
LONGEST_ERROR = 400  # Characters. An error may quote a long input.


class Session:
    """Answers for one player.

    >>> import canonlab as cl
    >>> session = Session(cl.step_min_cw())
    >>> reply = session.answer({"kind": "enter", "label": "Counts per length", "value": "1, 2"})
    >>> reply["film"]["size"]
    2
    >>> session.answer({"kind": "enter", "label": "Counts per length", "value": "x"})
    {'error': "'x' is not a whole number from 0 to 999999999."}
    """

    def __init__(self, player: Playable) -> None:
        self.player = player
        self._arrived = bytearray()  # The pieces so far of a file that is being uploaded.

    def opening(self) -> Message:
        """The film with which the front end starts."""
        return self._film(frames=FIRST_FRAMES)

    def answer(self, request: Message, data: bytes = b"") -> Message:
        try:
            return self._answer(request, data)
        except CanonlabError as error:
            return {"error": sendable(error)[:LONGEST_ERROR]}

    def _answer(self, request: Message, data: bytes) -> Message:
        match request:
            case {"kind": "frames", "edition": edition, "indices": indices}:
                if edition == self.player.edition:
                    frames = {index: self.player.frame(index) for index in indices}
                    return {"frames": frames_message(self.player.film, frames)}
            case {"kind": "enter", "label": label, "value": value}:
                self.player.enter(label, value)
            case {"kind": "click", "index": index, "key": key}:
                # A learner who is looking at the result wants to see the new result.
                at_the_end = index > 0 and index == self.player.film.size - 1
                self._click(index, key)
                new_end = self.player.film.size - 1
                return {"film": self._film(near=new_end if at_the_end else index)}
            case {"kind": "example", "name": name}:
                self.player.try_example(name)
            case {"kind": "piece", "offset": offset}:
                self._add_piece(offset, data)
                return {}
            case {"kind": "upload", "label": label, "name": name, "size": size}:
                self.player.enter(label, (name, self._whole_file(size)))
            case _:
                raise CanonlabError(f"The player does not understand the request {request}.")
        return {"film": self._film()}

    def _film(self, near: int = 0, frames: int = 1) -> Message:
        """The present film, with a few frames from where it opens."""
        player, film = self.player, self.player.film
        start = min(near, film.size - 1) if film.start is None else film.start
        indices = range(start, min(start + frames, film.size))
        message = film_message(film, {i: player.frame(i) for i in indices}, player.predict)
        return message | {
            "edition": player.edition,
            "start": start,
            "fields": [field_message(field, player.inputs) for field in player.fields],
            "examples": list(player.examples),
            "largestUpload": LARGEST_UPLOAD,
        }

    def _click(self, index: int, key: str) -> None:
        """A quick second click may be on a target that the first has taken away. It is ignored."""
        film = self.player.film
        for target in film.draw(min(index, film.size - 1)).targets:
            if target.key == key:
                self.player.enter(target.field, target.value)
                return

    # Jupyter drops a message of more than 10 MB without a word, so a file comes in pieces.

    def _add_piece(self, offset: int, data: bytes) -> None:
        if offset == 0:
            self._arrived.clear()
        if offset != len(self._arrived):
            self._arrived.clear()
            raise CanonlabError("A part of the file was lost on the way. Choose it again.")
        if offset + len(data) > LARGEST_UPLOAD:
            self._arrived.clear()
            raise CanonlabError(f"The limit for an upload is {LARGEST_UPLOAD // MB} MB.")
        self._arrived += data

    def _whole_file(self, size: int) -> bytes:
        content = bytes(self._arrived)
        self._arrived.clear()
        if len(content) != size:
            raise CanonlabError("A part of the file was lost on the way. Choose it again.")
        return content
