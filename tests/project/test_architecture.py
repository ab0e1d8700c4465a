"""Imports run one way, and the heavy libraries stay where they belong."""

import ast
import subprocess
import sys
from pathlib import Path

import canonlab

PACKAGE = Path(canonlab.__file__).parent
LAYERS = [
    "core",
    "readers",
    "formats",
    "drawing",
    "player",
    "steppers",
    "theorems",
    "practice",
    "course",
    "cli",
]


def imports(layer):
    for path in (PACKAGE / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_a_layer_imports_only_earlier_ones():
    for i, layer in enumerate(LAYERS):
        used = {name.split(".")[1] for name in imports(layer) if name.startswith("canonlab.")}
        assert used <= {*LAYERS[: i + 1], "catalogue"}, layer


def test_core_needs_only_the_standard_library_and_only_the_player_needs_ipywidgets():
    tops = {layer: {name.split(".")[0] for name in imports(layer)} for layer in LAYERS}
    assert tops["core"] - sys.stdlib_module_names == {"canonlab"}
    assert [layer for layer in LAYERS if "ipywidgets" in tops[layer]] == ["player"]


def test_a_check_starts_without_the_heavy_libraries():
    program = (
        "import sys, canonlab.practice.checker as c; c.chapters();"
        "print(*{'numpy', 'matplotlib', 'ipywidgets', 'wasmtime'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program]).split() == []


def test_every_public_name_is_there():
    assert [name for name in canonlab.__all__ if getattr(canonlab, name) is None] == []
