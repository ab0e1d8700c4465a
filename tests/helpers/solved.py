"""Runs a chapter's exercises or solutions in this process, to get at the answers."""

from functools import cache

from canonlab.course import material, running


def cells(folder, chapter):
    (path,) = [path for path in material.notebooks(folder) if path.name.startswith(chapter)]
    return running.read(path).cells


@cache
def answered(folder, chapter):
    """The names that the notebook defines, and the source of the last cell to define each."""
    names, sources = {"__name__": "notebook"}, {}
    for cell in cells(folder, chapter):
        if cell.cell_type == "code" and not cell.source.startswith(("cl.check(", "cl.progress(")):
            before = dict(names)
            exec(cell.source, names)
            sources |= {
                n: cell.source for n in names if n not in before or before[n] is not names[n]
            }
    return names, sources
