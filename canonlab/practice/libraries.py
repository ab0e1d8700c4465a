"""Tells the learner's own code from the code of Python, of installed packages and of canonlab."""

import functools
import os
import sysconfig
from pathlib import Path

# One folder can have several names, because of symbolic links. Homebrew's Python is an example.
# So every path is resolved, here and below, before it is compared.
LIBRARY_FOLDERS = (
    Path(__file__).resolve().parents[1],  # canonlab itself.
    Path(os.__file__).resolve().parent,  # The standard library, where it was really loaded from.
    Path(sysconfig.get_path("stdlib")).resolve(),
)
# Wherever pip and Debian put packages, the folder has one of these names.
PACKAGE_FOLDER_NAMES = {"site-packages", "dist-packages"}


@functools.cache  # The checker asks at every call that an answer makes.
def is_library(filename: str) -> bool:
    """Whether the code in this file is somebody else's, and not the learner's."""
    if filename.startswith("<"):  # Not a real file. It is "<stdin>", say, or "<frozen abc>".
        return filename.startswith("<frozen")
    path = Path(filename).resolve()
    if PACKAGE_FOLDER_NAMES.intersection(Path(filename).parts + path.parts):
        return True
    return any(path.is_relative_to(folder) for folder in LIBRARY_FOLDERS)
