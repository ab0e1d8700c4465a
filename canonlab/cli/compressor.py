"""Commands that compress and decompress files, with gzip's habits."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TypeAlias

from canonlab.cli.command import Run
from canonlab.core.errors import CanonlabError

SUFFIX = ".clh"
PIPE = "-"  # As a file's name, this means standard input or standard output.

Read: TypeAlias = Callable[[int], bytes]  # Reads up to this many bytes of the input.


def compress(parser: ArgumentParser) -> Run:
    """Compress a file with canonical Huffman codes. The file itself is kept."""
    _add_files(parser, f"FILE{SUFFIX}")
    parser.add_argument("--words", action="store_true", help="use words as symbols, not bytes")

    def run(options: Namespace) -> None:
        from canonlab.formats.container import write_file

        target = options.output or _with_suffix(options.file)
        if target == PIPE and sys.stdout.isatty() and not options.force:
            raise CanonlabError("Compressed data is not written to a terminal without --force.")
        _convert(options, target, lambda read: write_file(read, options.words))

    return run


def decompress(parser: ArgumentParser) -> Run:
    """Restore a file from its compressed form, which is kept."""
    _add_files(parser, f"FILE without its {SUFFIX}")

    def run(options: Namespace) -> None:
        from canonlab.formats.container import read_file

        if options.file == PIPE and sys.stdin.isatty() and not options.force:
            raise CanonlabError("Compressed data is not read from a terminal without --force.")
        target = options.output or _without_suffix(options.file)
        _convert(options, target, lambda read: (block.data for block in read_file(read)))

    return run


def _add_files(parser: ArgumentParser, default: str) -> None:
    """Add the arguments that both commands have. `default` describes the usual output file."""
    parser.add_argument("file", metavar="FILE", help="the file to read, or - for standard input")
    parser.add_argument(
        "-o", "--output", metavar="OUT", help=f"{default} unless given; - for standard output"
    )
    parser.add_argument("-f", "--force", action="store_true", help="replace OUT if it exists")


def _with_suffix(name: str) -> str:
    if name == PIPE:
        return PIPE
    return name + SUFFIX


def _without_suffix(name: str) -> str:
    if name == PIPE:
        return PIPE
    Path(name).stat()  # If the file is missing, report that and not its suffix.
    if Path(name).suffix != SUFFIX:
        raise CanonlabError(f"{name} does not end in {SUFFIX}, so name the output with -o.")
    return str(Path(name).with_suffix(""))


def _convert(options: Namespace, target: str, pieces: Callable[[Read], Iterable[bytes]]) -> None:
    """Write to the target each piece of output that `pieces` makes from the input file."""
    from canonlab.formats import streams

    input_path = None if options.file == PIPE else options.file
    output_path = None if target == PIPE else target
    with (
        streams.reading(input_path) as reader,
        streams.writing(output_path, reader, options.force) as writer,
        streams.with_progress(reader) as read,
    ):
        try:
            for piece in pieces(read):
                writer.write(piece)
        except CanonlabError as error:
            name = "stdin" if options.file == PIPE else options.file
            raise CanonlabError(f"{name}: {error}") from None
