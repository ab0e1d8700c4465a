"""The player in a notebook. This widget carries messages between the front end and a session."""

from collections.abc import Sequence

import anywidget
import traitlets

from canonlab.player import front_end
from canonlab.player.film import Playable
from canonlab.player.messages import Message
from canonlab.player.session import Session

FAILED = "Python was interrupted, or met a fault in canonlab. Jupyter's log has the details."


class PlayerWidget(anywidget.AnyWidget):
    _esm = front_end.SCRIPT
    _css = front_end.STYLE

    # Jupyter keeps these two the same in Python and in the browser. So a page that is reloaded,
    # or a second view of the player, starts from where the learner was.
    film = traitlets.Dict().tag(sync=True)
    place = traitlets.Dict().tag(sync=True)

    def __init__(self, player: Playable) -> None:
        self.session = Session(player)
        super().__init__(film=self.session.opening())
        self.on_msg(self._answer)

    def _answer(self, _widget: object, message: Message, buffers: Sequence[bytes]) -> None:
        reply: Message = {"error": FAILED}
        try:
            reply = self.session.answer(message["request"], b"".join(buffers))
        finally:  # Whatever happens, the browser must not be left waiting.
            self.send({"id": message["id"], "reply": reply})
        if "film" in reply:
            self.film = reply["film"]

    def __repr__(self) -> str:
        return f"<Player: {self.film['title']}>"
