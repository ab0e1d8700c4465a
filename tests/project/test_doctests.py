"""The examples in the package's docstrings run, and every algorithm in core has one."""

import ast
import doctest
import importlib
import inspect
import pkgutil

import pytest

import canonlab

MODULES = [
    importlib.import_module(module.name)
    for module in pkgutil.walk_packages(canonlab.__path__, "canonlab.")
    if module.name != "canonlab.__main__"
]
WITH_EXAMPLES = [module for module in MODULES if ">>> " in inspect.getsource(module)]
CORE = [module for module in MODULES if module.__name__.startswith("canonlab.core.")]
# These only check arguments, or word a refusal.
NO_ALGORITHM = {"without_spaces", "not_a_bit", "one_of", "check_limit", "check_no_repeats"}


def name(module):
    return module.__name__.removeprefix("canonlab.")


@pytest.mark.parametrize("module", WITH_EXAMPLES, ids=name)
def test_the_examples_run(module):
    # doctest.testmod does not find the docstring of a cached property, so we read the source.
    source = inspect.getsource(module)
    runner = doctest.DocTestRunner(verbose=False)
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef):
            docstring = ast.get_docstring(node) or ""
            title = getattr(node, "name", module.__name__)
            runner.run(doctest.DocTestParser().get_doctest(docstring, vars(module), title, None, 0))
    results = runner.summarize(verbose=False)
    assert results.attempted == source.count(">>> ")
    assert results.failed == 0


def test_every_algorithm_in_core_has_an_example():
    public = {
        function_name: function
        for module in CORE
        for function_name, function in inspect.getmembers(module, inspect.isfunction)
        if function.__module__ == module.__name__ and not function_name.startswith("_")
    }
    without = {key for key, function in public.items() if ">>> " not in (function.__doc__ or "")}
    assert without == NO_ALGORITHM
