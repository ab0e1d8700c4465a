"""What a command is.

A command is a function. Its name is the name that the user types, and its docstring is its help
text. It adds its arguments to a parser, and returns the function that does the work.

That function imports any large module itself, so that the other commands start quickly.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import TypeAlias

Run: TypeAlias = Callable[[Namespace], None]
Command: TypeAlias = Callable[[ArgumentParser], Run]
