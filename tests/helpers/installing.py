"""Helpers for the tests that install the course."""

import os
import shutil

from canonlab.course import material

NOT_SOURCE = shutil.ignore_patterns(
    ".*", "my-course", "__pycache__", "node_modules", "build", "dist"
)


def copy_of_the_clone(folder):
    return shutil.copytree(material.ROOT, folder, ignore=NOT_SOURCE)


def python_in(environment):
    return environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
