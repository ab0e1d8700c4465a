"""The `canonlab` command.

Each module here lists its COMMANDS. A command is a function that is named and described as the
command is, adds its arguments to a parser, and returns the function that does the work.
"""

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence
from typing import TypeAlias

from canonlab.catalogue import gather
from canonlab.core.errors import CanonlabError

Run: TypeAlias = Callable[[argparse.Namespace], None]


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    parser = argparse.ArgumentParser(
        "canonlab", description="A course on canonical Huffman coding."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for listed in gather(__name__, "COMMANDS").values():
        for command in listed:
            own = commands.add_parser(
                command.__name__, help=command.__doc__, description=command.__doc__,
                allow_abbrev=False,
            )  # fmt: skip
            own.set_defaults(run=command(own))
    options, extra = parser.parse_known_args(arguments)
    if extra and "extra" not in options:
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    options.extra = extra
    try:
        options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:  # The reader has had enough, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except CanonlabError as error:
        return _fail(str(error), 1)
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 1)
    except KeyboardInterrupt:
        return _fail("interrupted", 130)
    return 0


def _fail(message: str, status: int) -> int:
    print(f"canonlab: {message}", file=sys.stderr)
    return status
