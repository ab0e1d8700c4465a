"""Edits that deal with a case which the program forgets.

There are thousands of possible tests. But the new test must hold at some moment on the failing
input, and never on the inputs where the program is right already. The survey has the variables
at those moments, so nearly all tests are ruled out with no need to run the program.
"""

import ast
from collections.abc import Iterator
from functools import cache
from itertools import permutations
from types import CodeType

from canonlab.practice.diagnosis.edits.edit import Edit, inner, inserting, replacing
from canonlab.practice.diagnosis.survey import State, Survey

MOST_TESTS = 30  # For one place.
MOST_TERMS = 14
FORGOTTEN = "look for a case that it forgets"


def longer_test_edits(survey: Survey) -> Iterator[Edit]:
    for statement in survey.statements:
        if isinstance(statement, ast.If | ast.While):
            tests = _telling_tests(survey, statement)
            old = inner(survey, statement.test)
            texts = [f"({test}) or {old}" for test in tests]
            texts += [f"{old} or ({test})" for test in tests]
            texts += [f"not ({test}) and {old}" for test in tests]
            yield from replacing(survey, statement.test, texts, FORGOTTEN)


def missing_test_edits(survey: Survey) -> Iterator[Edit]:
    for statement in survey.statements:
        tests = _telling_tests(survey, statement)
        lines = [f"if {test}: {action}" for action in _actions(survey, statement) for test in tests]
        yield from inserting(survey, statement, lines, FORGOTTEN, after=False)


def new_test_edits(survey: Survey) -> Iterator[Edit]:
    """Put another test in place of one, or add a filter to a comprehension."""
    for node in survey.expressions:
        if isinstance(node, ast.Compare | ast.BoolOp):
            tests = _tests(survey, node)
            yield from replacing(survey, node, tests, "check whether this is the right test")
        if isinstance(node, ast.ListComp | ast.GeneratorExp | ast.DictComp):
            text = survey.text(node)
            names = survey.variables(node.generators[-1].target)[:2]
            filters = [*names, *_tests(survey, node.generators[-1].target)[:MOST_TESTS]]
            texts = [f"{text[:-1]} if {test}{text[-1]}" for test in filters]
            yield from replacing(survey, node, texts, FORGOTTEN)


def _actions(survey: Survey, statement: ast.stmt) -> list[str]:
    if survey.failing.must_refuse:
        return ["raise ValueError"]
    actions = []
    if any(isinstance(node, ast.For | ast.While) for node in survey.ancestors(statement)):
        actions += ["break", "continue"]
    right = survey.failing.right
    if right in (0, 1, "", b"", [], {}, (0, 0)):
        actions.append(f"return {right!r}")
    actions += [f"return {name}" for name in survey.named(statement, "sequence")[:2]]
    return actions


def _tests(survey: Survey, node: ast.AST) -> list[str]:
    """Tests that could be made at this place, the simplest first."""
    numbers = survey.terms(node, "number")[:MOST_TERMS]
    tests = [
        f"{term} {test}" for term in numbers for test in ("== 0", "!= 0", "== 1", "< 0", "> 1")
    ]
    for first, second in permutations(numbers, 2):
        tests += [f"({first}) {sign} ({second})" for sign in (">=", ">", "!=", "==")]
    tests += [f"{term} {test}" for term in numbers for test in ("> 7", "% 2 == 0", "% 2 == 1")]
    for name in survey.named(node, "text"):
        tests += [f"'0' in {name}", f"'1' in {name}", f"'1' not in {name}"]
    for name in survey.named(node, "sequence", "mapping"):
        tests += [f"len(set({name})) < len({name})", f"not {name}[-1]"]
        tests += [f"{key} not in {name}" for key in survey.named(node, "number", "text")]
    return tests


def _telling_tests(survey: Survey, statement: ast.stmt) -> list[str]:
    failing = survey.failing_states.get(statement.lineno, [])
    passing = survey.passing_states.get(statement.lineno, [])
    found: list[str] = []
    for test in _tests(survey, statement) if failing else []:
        holds_when_wrong = any(_holds(test, state) for state in failing)
        if holds_when_wrong and not any(_holds(test, state) for state in passing):
            found.append(test)
        if len(found) == MOST_TESTS:
            break
    return found


def _holds(test: str, state: State) -> bool:
    try:
        return bool(eval(_compiled(test), state))
    except Exception:
        return False


@cache
def _compiled(test: str) -> CodeType:
    return compile(test, "<test>", "eval")
