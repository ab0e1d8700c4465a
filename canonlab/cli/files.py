"""Commands that show the code for a file, or the codes inside one."""

import re
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from canonlab.cli import Run
from canonlab.core.errors import CanonlabError

SETTLING = ("delimiter", "decimal", "skip", "columns")  # Options that only a table has.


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
        from canonlab.core.code import LEFTER_IS_DEEPER, SHORTEST_FIRST, Code
        from canonlab.drawing.draw import draw
        from canonlab.steppers.inspection import report

        weights = _weights(options)
        convention = SHORTEST_FIRST if options.shortest_first else LEFTER_IS_DEEPER
        code = Code.from_weights(weights, convention=convention)
        if options.save:
            _keep_input(options)
            draw(code).save(options.save)
        print(report.codebook(code, weights))

    return run


def _weights(options: Namespace) -> dict[str, object]:
    from collections import Counter

    from canonlab.readers.reading import Unsettled
    from canonlab.readers.tables import read_weights
    from canonlab.readers.text import read_text

    given = {name: value for name in SETTLING if (value := getattr(options, name)) is not None}
    if given and not options.weights:
        raise CanonlabError(f"--{next(iter(given))} is for a table, so it needs --weights.")
    if options.columns:
        given["columns"] = [int(c) if c.isdecimal() else c for c in options.columns]
    if options.delimiter in ("tab", "\\t"):
        given["delimiter"] = "\t"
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


def _as_typed(option: str, choice: object) -> str:
    """An option and its value, written so that it works in every shell.

    Punctuation goes in double quotes. Windows's cmd.exe does not understand single ones.
    """
    values = choice if isinstance(choice, tuple) else (choice,)
    words = [f"--{option}"]
    for value in map(str, values):
        words.append(value if re.fullmatch(r"[\w-]+", value) else f'"{value}"')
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
        from canonlab.drawing.text import counted
        from canonlab.formats.deflate import LIMIT
        from canonlab.formats.recognise import take_apart
        from canonlab.steppers.inspection import report
        from canonlab.steppers.inspection.stepper import Inspection

        limit = LIMIT if options.limit is None else options.limit
        try:
            survey = take_apart(_source(options.file, max(limit, LIMIT)), limit)
        except CanonlabError as error:
            raise CanonlabError(str(error).replace("limit=", "--limit")) from None
        count = len(survey.blocks)
        coded = next((i for i, block in enumerate(survey.blocks, 1) if block.found), 1)
        block = coded if options.block is None else options.block
        if not 1 <= block <= max(count, 1):
            raise CanonlabError(f"The file has {counted(count, 'block')}, counted from 1.")
        if options.save:
            _keep_input(options)
            player = Inspection(survey)
            player.change({"block": block})
            player.save(options.save)
        print(report.summary(survey, len(survey.blob) if options.all else report.LISTED))
        for index in range(count) if options.all else range(count)[block - 1 : block]:
            for table in report.code_tables(survey, index):
                print(f"\n{table}")

    return run


def _source(name: str, limit: int = 256_000_000) -> str | bytes:
    return sys.stdin.buffer.read(limit + 1) if name == "-" else name


def _keep_input(options: Namespace) -> None:
    if Path(options.save).resolve() == Path(options.file).resolve():
        raise CanonlabError("Saving under that name would replace the file that is being read.")


COMMANDS = [codebook, inspect]
