"""Any file taken apart, as a player that also holds the file's codes and data."""

from collections.abc import Sequence

from canonlab.core.code import Code
from canonlab.core.errors import CanonlabError
from canonlab.core.examples import SAMPLE_TEXT
from canonlab.formats import gzip
from canonlab.formats.deflate import KINDS, LIMIT
from canonlab.formats.recognise import OWN, take_apart
from canonlab.formats.survey import Part, Survey
from canonlab.player import fields
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player
from canonlab.readers.reading import MB, Source
from canonlab.steppers.deflate_block.stepper import step_deflate
from canonlab.steppers.inspection import report
from canonlab.steppers.inspection.frame import PAGE, draw_code, draw_codewords, draw_overview

CODES, CODEWORDS, BITS = "the file and its codes", "every codeword", "the block, bit by bit"
LIVE_LIMIT = 16 * MB  # Of data from a file chosen in the notebook, which waits while it inflates.


class Inspection(Player):
    """What `inspect` finds. `print` gives it as text."""

    def __init__(self, survey: Survey, more: Sequence[Field] = ()) -> None:
        controls = [fields.choice("Show", "view", _views)]
        if more or len(survey.blocks) > 1:
            controls.append(Field("Block", _with_block, lambda i: i["block"], "slider", _numbers))
        super().__init__(_film, _opened(survey), [*controls, *more])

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
        if not (isinstance(block, int) and block in _numbers(self.inputs)):
            raise CanonlabError(f"The blocks are 1 to {len(self.blocks)}, and not {block!r}.")
        if BITS not in _views({**self.inputs, "block": block}):
            raise CanonlabError(f"A {self.format} file has no DEFLATE block to step through.")
        return step_deflate(self._survey.blob, block)

    def __str__(self) -> str:
        return report.summary(self._survey)

    def __repr__(self) -> str:
        return f"{self}\n\n{super().__repr__()}"


def inspect(path_or_bytes: Source, *, limit: int = LIMIT) -> Inspection:
    """Take a gzip, zlib, DEFLATE, PNG, JPEG or canonlab file apart, known by its content.

    Any other file gets the code that Huffman's algorithm would give its bytes. A file that
    inflates to more than `limit` bytes is refused.
    """
    return Inspection(take_apart(path_or_bytes, limit))


def explore_file(path_or_bytes: Source | None = None) -> Inspection:
    """As `inspect`, with a button to upload any file. It opens on a gzip file of SAMPLE_TEXT."""
    first = gzip.compress(SAMPLE_TEXT.encode()) if path_or_bytes is None else path_or_bytes
    upload = Field("Upload, up to 10 MB", lambda file, _: _chosen(file[1]), kind="upload")
    path = Field("or a path", lambda typed, _: _chosen(typed.strip().strip('"')))
    return Inspection(take_apart(first), [upload, path])


def _chosen(source: Source) -> Inputs:
    try:
        return _opened(take_apart(source, LIVE_LIMIT))
    except CanonlabError as error:
        raise CanonlabError(str(error).replace("limit=", "cl.inspect(path, limit=…)")) from None


def _opened(survey: Survey) -> Inputs:
    return {"survey": survey, "block": 1, "view": CODES}


def _numbers(inputs: Inputs) -> range:
    return range(1, max(1, len(inputs["survey"].blocks)) + 1)


def _views(inputs: Inputs) -> list[str]:
    views = [CODES]
    for block in inputs["survey"].blocks[inputs["block"] - 1 : inputs["block"]]:
        deflated = block.kind in KINDS and inputs["survey"].format != OWN
        views += [CODEWORDS] * bool(block.found) + [BITS] * deflated
    return views


def _with_block(block: int, inputs: Inputs) -> Inputs:
    kept = inputs["view"] in _views({**inputs, "block": block})
    return {"block": block, "view": inputs["view"] if kept else CODES}


def _film(survey: Survey, block: int, view: str) -> Film:
    if view == BITS:
        return step_deflate(survey.blob, block).film
    found = survey.blocks[block - 1].found if survey.blocks else ()
    where = f"Block {block}: " if len(survey.blocks) > 1 else "The code for "
    title = f"A {survey.format} file taken apart"
    if view == CODEWORDS:
        pages = [(each, n) for each in found for n in range(-(-len(each.code.symbols) // PAGE))]
        return Film(title, len(pages), lambda i: draw_codewords(pages[i][0], where, pages[i][1]))
    return Film(
        title,
        1 + len(found),
        lambda i: draw_code(found[i - 1], where) if i else draw_overview(survey, block - 1),
    )
