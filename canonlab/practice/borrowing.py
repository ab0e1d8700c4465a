"""Notices an answer that has canonlab do the task for it."""

import ast
from functools import cache
from types import FrameType
from typing import Any

from canonlab.practice.libraries import is_library
from canonlab.practice.source import cell_named

# What these are given is only shown. So a learner may use all of canonlab there, to debug.
SHOWING = {"print", "display", "draw", "huffman_tree"}


class Guard:
    """A tracer that notes the first call of a function whose dotted name starts with a given text.

    Python calls it whenever a function starts. It returns None, so no lines are traced.
    """

    def __init__(self, forbidden: tuple[str, ...]) -> None:
        self.forbidden = forbidden
        self.borrowed = ""

    def __call__(self, frame: FrameType, event: str, _: Any) -> None:
        if self.borrowed or not is_library(frame.f_code.co_filename):
            return
        name = _dotted_name(frame)
        if name.startswith(self.forbidden) and not _is_only_for_showing(frame):
            self.borrowed = name


def _dotted_name(frame: FrameType) -> str:
    return f"{frame.f_globals.get('__name__')}.{frame.f_code.co_qualname}"


def _is_only_for_showing(frame: FrameType | None) -> bool:
    """Whether this call comes from an import, from `cl.draw`, or from a line that shows a thing."""
    while frame is not None and is_library(frame.f_code.co_filename):
        if frame.f_code.co_name == "<module>":
            return True
        if _dotted_name(frame) == "canonlab.drawing.draw.draw":
            return True
        frame = frame.f_back
    if frame is None:
        return False
    return _only_shows(cell_named(frame.f_code.co_filename).statement_at(frame.f_lineno))


@cache
def _only_shows(statement: ast.stmt | None) -> bool:
    match statement:
        case ast.Expr(ast.Call(ast.Name(name) | ast.Attribute(attr=name))):
            return name in SHOWING
    return False
