"""Packs an answer, so that it can be sent to another process and unpacked there."""

import functools
import io
import marshal
import pickle
import sys
from types import CodeType, ModuleType
from typing import Any

import cloudpickle

from canonlab.practice import source
from canonlab.practice.libraries import is_library


def packed(answer: Any) -> bytes:
    """The answer, all that it refers to, and the text of the cells in which it was written."""
    module = _learners_module(answer)
    source.note_dropped_lines()
    parcel = io.BytesIO()
    if module is not None:
        # Pack the module's code and not just its name, because the child may not find its file.
        cloudpickle.register_pickle_by_value(module)
    try:
        _Packer(parcel).dump((answer, source.notebook_cells(), source.LINES_DROPPED))
    finally:
        if module is not None:
            cloudpickle.unregister_pickle_by_value(module)
    return parcel.getvalue()


def unpacked(parcel: bytes) -> Any:
    """A new copy of the answer. From now on, this process can quote the learner's lines."""
    answer, cells, lines_dropped = pickle.loads(parcel)
    for filename, lines in cells.items():
        source.remember_cell(filename, lines)
    source.LINES_DROPPED.update(lines_dropped)
    return answer


def _learners_module(answer: Any) -> ModuleType | None:
    """The module that defines the answer, if that is a file which the learner wrote."""
    module_name = getattr(answer, "__module__", None) or ""
    module = sys.modules.get(module_name)
    file = getattr(module, "__file__", None)
    if file is None or is_library(file):
        return None
    return module


class _Packer(cloudpickle.Pickler):  # type: ignore[misc]
    """cloudpickle, with two things packed in another way."""

    def reducer_override(self, thing: Any) -> Any:
        """A function and its arguments, which the child calls to make the thing again."""
        if isinstance(thing, CodeType):  # cloudpickle would forget which cell it came from.
            return marshal.loads, (marshal.dumps(thing),)
        if isinstance(thing, functools._lru_cache_wrapper) and _is_learners(thing.__wrapped__):
            # A cached function would be packed by its name, which the child lacks.
            return functools.cache, (thing.__wrapped__,)
        return super().reducer_override(thing)


def _is_learners(function: Any) -> bool:
    return hasattr(function, "__code__") and not is_library(function.__code__.co_filename)
