"""The `canonlab` command.

To add a command, write it as command.py describes, and list it in COMMANDS.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from canonlab.cli.classroom import grade, site, worksheet
from canonlab.cli.command import Command
from canonlab.cli.compressor import compress, decompress
from canonlab.cli.course import refresh, start
from canonlab.cli.files import codebook, inspect
from canonlab.core.errors import CanonlabError

# The help lists them in this order.
COMMANDS: list[Command] = [
    site,
    worksheet,
    grade,
    compress,
    decompress,
    start,
    refresh,
    codebook,
    inspect,
]

# Exit statuses. By custom, a program that a signal stops returns 128 plus the signal's number.
SUCCEEDED = 0
FAILED = 1
INTERRUPTED = 130
BROKEN_PIPE = 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status. An error is reported in one line."""
    _print_in_utf8()
    options = _parse(arguments)
    try:
        options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:  # The program that reads our output has stopped, as `head` does.
        _discard_output()
        return BROKEN_PIPE
    except CanonlabError as error:
        return _fail(str(error), FAILED)
    except OSError as error:
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
        return _fail(message, FAILED)
    except KeyboardInterrupt:
        return _fail("interrupted", INTERRUPTED)
    return SUCCEEDED


def _parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    """The options that were typed. Among them, `run` is the function that does the work."""
    parser = argparse.ArgumentParser(
        "canonlab", description="A course on canonical Huffman coding."
    )
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in COMMANDS:
        subparser = subparsers.add_parser(
            command.__name__, help=command.__doc__, description=command.__doc__, allow_abbrev=False
        )
        subparser.set_defaults(run=command(subparser))

    options, unknown = parser.parse_known_args(arguments)
    # A command that passes unknown arguments on to another program sets a default for `extra`.
    if unknown and "extra" not in options:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    options.extra = unknown
    return options


def _print_in_utf8() -> None:
    """Any symbol can then be printed, whatever the system's own encoding is."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _discard_output() -> None:
    """Python flushes standard output when it exits. On a broken pipe that would fail again."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, sys.stdout.fileno())


def _fail(message: str, status: int) -> int:
    print(f"canonlab: {message}", file=sys.stderr)
    return status
