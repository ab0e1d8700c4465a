"""Any file taken apart, as a player that also holds the file's codes and data.

The learner sees where the file's bits went, and then each code of a block as a table and a tree.
A menu leads to every codeword, or to the stepper that reads a DEFLATE block bit by bit.
"""

from collections.abc import Sequence

from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import SAMPLE_TEXT
from canonlab.drawing.canvas import Frame
from canonlab.formats import gzip
from canonlab.formats.deflate import KINDS, LIMIT
from canonlab.formats.recognise import OWN, take_apart
from canonlab.formats.survey import Found, Part, Survey
from canonlab.player import fields
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player
from canonlab.readers.reading import MB, Source
from canonlab.steppers.deflate_block.stepper import step_deflate
from canonlab.steppers.inspection import report
from canonlab.steppers.inspection.frame import PAGE, draw_code, draw_codewords, draw_overview

# The three views.
CODES = "the file and its codes"
CODEWORDS = "every codeword"
BITS = "the block, bit by bit"

# The notebook waits while a file that was chosen in it inflates, so that has a lower limit.
LIVE_LIMIT = 16 * MB


def inspect(path_or_bytes: Source, *, limit: int = LIMIT) -> "Inspection":
    """Take a gzip, zlib, DEFLATE, PNG, JPEG or canonlab file apart, known by its content.

    Any other file gets the code that Huffman's algorithm would give its bytes. A file that
    inflates to more than `limit` bytes is refused.
    """
    return Inspection(take_apart(path_or_bytes, limit))


def explore_file(path_or_bytes: Source | None = None) -> "Inspection":
    """As `inspect`, with a button to upload any file. It opens on a gzip file of SAMPLE_TEXT."""
    if path_or_bytes is None:
        path_or_bytes = gzip.compress(SAMPLE_TEXT.encode())
    return Inspection(take_apart(path_or_bytes), FILE_FIELDS)


class Inspection(Player):
    """What `inspect` finds. `print` gives it as text."""

    def __init__(self, survey: Survey, more: Sequence[Field] = ()) -> None:
        """`more` holds the fields that choose another file, which may have many blocks."""
        controls = [VIEW_FIELD]
        if more or len(survey.blocks) > 1:
            controls.append(BLOCK_FIELD)
        super().__init__(_film, _first_inputs(survey), [*controls, *more])

    @property
    def _survey(self) -> Survey:
        survey: Survey = self.inputs["survey"]
        return survey

    @property
    def format(self) -> str:
        """One of gzip, zlib, raw DEFLATE, PNG, JPEG, canonlab and plain."""
        return self._survey.format

    @property
    def data(self) -> bytes | None:
        """The inflated bytes. For a plain file they are its own, and for a JPEG there are none."""
        return self._survey.data

    @property
    def blocks(self) -> tuple[Part, ...]:
        return self._survey.blocks

    @property
    def codes(self) -> list[Code]:
        """Every code in the file, in the order in which it comes."""
        return [found.code for block in self.blocks for found in block.found]

    def step(self, block: int = 1) -> Player:
        """The player that reads a DEFLATE block's header and first symbols. Blocks count from 1."""
        if not isinstance(block, int) or block not in _block_numbers(self._survey):
            raise CanonlabError(f"The blocks are 1 to {len(self.blocks)}, and not {block!r}.")
        if BITS not in _views(self._survey, block):
            raise CanonlabError(f"A {self.format} file has no DEFLATE block to step through.")
        return step_deflate(self._survey.blob, block)

    def __str__(self) -> str:
        return report.summary(self._survey)

    def __repr__(self) -> str:
        return f"{self}\n\n{super().__repr__()}"


# The films


def _film(survey: Survey, block: int, view: str) -> Film:
    if view == BITS:
        return step_deflate(survey.blob, block).film
    title = f"A {survey.format} file taken apart"
    codes = survey.blocks[block - 1].found if survey.blocks else ()
    where = f"Block {block}: " if len(survey.blocks) > 1 else "The code for "
    if view == CODEWORDS:
        return _codewords_film(title, codes, where)

    pages = [None, *codes]  # The first page is about the whole file, and so has no code.

    def draw(index: int) -> Frame:
        found = pages[index]
        if found is None:
            return draw_overview(survey, block - 1)
        return draw_code(found, where)

    return Film(title, len(pages), draw)


def _codewords_film(title: str, codes: Sequence[Found], where: str) -> Film:
    pages = []  # Each page is a code, and the index of the first of its symbols to show.
    for found in codes:
        for first in range(0, len(found.code.symbols), PAGE):
            pages.append((found, first))

    def draw(index: int) -> Frame:
        found, first = pages[index]
        return draw_codewords(found, where, first)

    return Film(title, len(pages), draw)


# The fields


def _first_inputs(survey: Survey) -> Inputs:
    return {"survey": survey, "block": 1, "view": CODES}


def _block_numbers(survey: Survey) -> range:
    """A slider needs a position, so even a file with no blocks has the number 1."""
    return range(1, max(1, len(survey.blocks)) + 1)


def _views(survey: Survey, number: int) -> list[str]:
    """The views that have something to show for the block with this number."""
    views = [CODES]
    if not 1 <= number <= len(survey.blocks):
        return views
    block = survey.blocks[number - 1]
    if block.found:
        views.append(CODEWORDS)
    if block.kind in KINDS and survey.format != OWN:
        views.append(BITS)
    return views


def _with_block(block: int, inputs: Inputs) -> Inputs:
    """The view stays as it was, if the new block has that view."""
    view = inputs["view"]
    if view not in _views(inputs["survey"], block):
        view = CODES
    return {"block": block, "view": view}


def _from_upload(upload: tuple[str, bytes], _: Inputs) -> Inputs:
    _name, content = upload
    return _from_file(content)


def _from_path(typed: str, _: Inputs) -> Inputs:
    return _from_file(typed.strip().strip('"'))  # Windows copies a path with quotes around it.


def _from_file(source: Source) -> Inputs:
    try:
        return _first_inputs(take_apart(source, LIVE_LIMIT))
    except CanonlabError as error:
        # A field has no `limit=` to raise, so the message names the call that has one.
        raise CanonlabError(str(error).replace("limit=", "cl.inspect(path, limit=…)")) from None


VIEW_FIELD = fields.choice("Show", "view", lambda inputs: _views(inputs["survey"], inputs["block"]))
BLOCK_FIELD = Field(
    "Block",
    read=_with_block,
    show=lambda inputs: inputs["block"],
    kind="slider",
    options=lambda inputs: _block_numbers(inputs["survey"]),
)
FILE_FIELDS = [
    Field("Upload a file", read=_from_upload, kind="upload"),
    Field("or a path", read=_from_path),
]
