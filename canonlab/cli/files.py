"""Commands that show the code for a file, or the codes inside one."""

import re
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from canonlab.cli.command import Run
from canonlab.core.errors import CanonlabError

if TYPE_CHECKING:
    from canonlab.formats.survey import Survey

TABLE_OPTIONS = ("delimiter", "decimal", "skip", "columns")  # A text has none of these.


def codebook(parser: ArgumentParser) -> Run:
    """Print the canonical codebook and minCW for a text, or for a table of weights."""
    parser.add_argument("file", metavar="FILE", help="the file to read, or - for standard input")
    parser.add_argument("--weights", action="store_true", help="FILE is a table of weights")
    parser.add_argument("--shortest-first", action="store_true", help="not Lefter-is-Deeper")
    parser.add_argument("--save", metavar="TREE", help="save the tree as .svg or .dot")
    doubts = parser.add_argument_group("to settle how FILE is read")
    doubts.add_argument("--encoding", help="such as cp1252")
    doubts.add_argument("--delimiter", help="the character between cells, or tab")
    doubts.add_argument("--decimal", metavar="MARK", help="the decimal mark: . or ,")
    doubts.add_argument("--skip", type=int, metavar="N", help="the number of lines above the data")
    doubts.add_argument(
        "--columns", nargs=2, metavar=("SYMBOLS", "WEIGHTS"), help="by heading, or counted from 1"
    )

    def run(options: Namespace) -> None:
        from canonlab.core.code import Code
        from canonlab.core.counts import LEFTER_IS_DEEPER, SHORTEST_FIRST
        from canonlab.drawing.draw import draw
        from canonlab.steppers.inspection import report

        weights = _weights(options)
        convention = SHORTEST_FIRST if options.shortest_first else LEFTER_IS_DEEPER
        code = Code.from_weights(weights, convention=convention)
        if options.save:
            _protect_input(options)
            draw(code).save(options.save)
        print(report.codebook(code, weights))

    return run


def _weights(options: Namespace) -> dict[str, object]:
    """The weights in the file's table, or else the counts of its characters."""
    from canonlab.readers.reading import Unsettled
    from canonlab.readers.tables import read_weights
    from canonlab.readers.text import read_text

    given = _table_options(options)
    try:
        if options.weights:
            return dict(read_weights(_source(options.file), encoding=options.encoding, **given))
        text = read_text(_source(options.file), encoding=options.encoding)
    except Unsettled as doubt:
        ways = " or ".join(_as_typed(doubt.argument, choice) for choice in doubt.choices)
        raise CanonlabError(f"{doubt.cause} Settle it with {ways}") from None
    if Path(options.file).suffix.lower() in (".csv", ".tsv", ".json"):
        print("canonlab: counting characters. For a table, add --weights.", file=sys.stderr)
    return dict(Counter(text))


def _table_options(options: Namespace) -> dict[str, Any]:
    """Those of the TABLE_OPTIONS that were typed, as arguments for read_weights."""
    given = {}
    for name in TABLE_OPTIONS:
        value = getattr(options, name)
        if value is None:
            continue
        if not options.weights:
            raise CanonlabError(f"--{name} is for a table, so it needs --weights.")
        given[name] = value
    if options.columns:
        given["columns"] = [_heading_or_number(column) for column in options.columns]
    if options.delimiter in ("tab", "\\t"):
        given["delimiter"] = "\t"
    return given


def _heading_or_number(column: str) -> str | int:
    return int(column) if column.isdecimal() else column


def _as_typed(option: str, choice: object) -> str:
    """An option and its value, written so that it works in every shell.

    Punctuation goes in double quotes. Windows's cmd.exe does not understand single ones.

    >>> print(_as_typed("delimiter", ";"))
    --delimiter ";"
    >>> print(_as_typed("columns", (1, "count")))
    --columns 1 count
    """
    values = choice if isinstance(choice, tuple) else (choice,)
    words = [f"--{option}"]
    for value in values:
        if re.fullmatch(r"[\w-]+", str(value)):
            words.append(str(value))
        else:
            words.append(f'"{value}"')
    return " ".join(words)


def inspect(parser: ArgumentParser) -> Run:
    """Show the blocks and Huffman codes inside a gzip, zlib, PNG, JPEG or canonlab file."""
    parser.add_argument("file", metavar="FILE", help="the file to read, or - for standard input")
    parser.add_argument("--block", type=int, metavar="N", help="the block whose codes are listed")
    parser.add_argument("--all", action="store_true", help="list every block and every code")
    parser.add_argument("--save", metavar="PAGE", help="save the tables and trees as .html")
    parser.add_argument("--limit", type=int, metavar="BYTES", help="inflate no more than this")
    parser.epilog = "Any other file gets the code that Huffman's algorithm would give its bytes."

    def run(options: Namespace) -> None:
        from canonlab.steppers.inspection.stepper import Inspection

        survey = _survey(options)
        block = _chosen_block(survey, options.block)
        if options.save:
            _protect_input(options)
            player = Inspection(survey)
            player.change({"block": block})
            player.save(options.save)
        _print_survey(survey, block, everything=options.all)

    return run


def _survey(options: Namespace) -> "Survey":
    """Take the file apart into its blocks and their codes."""
    from canonlab.formats.deflate import LIMIT
    from canonlab.formats.recognise import take_apart

    limit = LIMIT if options.limit is None else options.limit
    try:
        return take_apart(_source(options.file, max(limit, LIMIT)), limit)
    except CanonlabError as error:
        # The message names Python's argument, but here the user types an option.
        raise CanonlabError(str(error).replace("limit=", "--limit")) from None


def _chosen_block(survey: "Survey", asked: int | None) -> int:
    """The number of the block to list, counted from 1. By default it is the first with a code."""
    from canonlab.drawing.text import counted

    if asked is None:
        for number, block in enumerate(survey.blocks, start=1):
            if block.found:
                return number
        return 1
    count = len(survey.blocks)
    if not 1 <= asked <= max(count, 1):
        raise CanonlabError(f"The file has {counted(count, 'block')}, counted from 1.")
    return asked


def _print_survey(survey: "Survey", block: int, everything: bool) -> None:
    """Print a summary of the file, and then the codes of one block or of all of them."""
    from canonlab.steppers.inspection import report

    print(report.summary(survey, len(survey.blob) if everything else report.LISTED))
    for index in range(len(survey.blocks)):
        if everything or index == block - 1:
            for table in report.code_tables(survey, index):
                print(f"\n{table}")


def _source(name: str, limit: int = 256_000_000) -> str | bytes:
    """The file's name or, if that is "-", the bytes of standard input."""
    if name == "-":
        return sys.stdin.buffer.read(limit + 1)  # One more byte shows that there were too many.
    return name


def _protect_input(options: Namespace) -> None:
    if Path(options.save).resolve() == Path(options.file).resolve():
        raise CanonlabError("Saving under that name would replace the file that is being read.")
