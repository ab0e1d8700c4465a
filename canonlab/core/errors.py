"""The one kind of error with which canonlab refuses its input."""

import traceback
from pathlib import Path


class CanonlabError(ValueError):
    """Input that canonlab refuses. The message names the cause."""

    def _render_traceback_(self) -> list[str]:
        """What a notebook shows: the learner's own lines and the message, without our stack."""
        package = Path(__file__).parents[1]
        lines = []
        for frame in traceback.extract_tb(self.__traceback__)[1:]:  # The first is IPython's.
            if not Path(frame.filename).is_relative_to(package):
                lines.append(f"line {frame.lineno}: {frame.line}")
        lines.append(f"CanonlabError: {self}")
        return lines
