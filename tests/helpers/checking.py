"""Checks an answer that is given as the text of a notebook's cell."""

from textwrap import dedent

from corpus import first_cell, run_cells

import canonlab as cl
from canonlab.practice.checker import find


def defined(name, *sources):
    """The function that these cells define, after the first cell of its chapter."""
    chapter = find(name)[0][-2:]
    cells = [dedent(source).lstrip("\n") for source in sources]
    return run_cells(first_cell(chapter), *cells)[name]


def checked(name, *sources):
    return cl.check(name, defined(name, *sources))
