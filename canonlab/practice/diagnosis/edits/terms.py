"""Edits that bring in a new term, made from the program's own variables and expressions."""

import ast
from collections.abc import Iterator

from canonlab.practice.diagnosis.edits.edit import Edit, inner, replacing
from canonlab.practice.diagnosis.survey import Survey

VALUE = "check whether each value is the one that you mean"
TERM = "look for a part of the calculation that is missing"


def other_term_edits(survey: Survey) -> Iterator[Edit]:
    for node in survey.expressions:
        sort = survey.sort(node)
        if sort in ("number", "text", "sequence", "truth"):
            yield from replacing(survey, node, survey.terms(node, sort), VALUE)
        if sort == "number":
            yield from replacing(survey, node, ["0", "1"], VALUE)
            tables = survey.named(node, "mapping", "sequence")
            texts = [f"{whole}({table})" for table in tables for whole in ("max", "min", "sum")]
            texts += [f"{table}[{key}]" for table in tables for key in survey.variables(node)]
            yield from replacing(survey, node, texts, VALUE)


def scaling_edits(survey: Survey) -> Iterator[Edit]:
    for node in _numbers(survey):
        text = inner(survey, node)
        texts = [f"2 ** {text}", f"2 * {text}", f"{text} // 2", f"-{text}", f"{text} % 2"]
        texts += [f"8 * {text}", f"{text} // 8", f"{text} % 8", f"8 - {text}", f"7 - {text}"]
        texts += [f"{text} % 256", f"({text} + 7) // 8", f"{text} + 2", f"{text} - 2"]
        texts += [f"1 - {text}", f"2 - {text}"]
        yield from replacing(survey, node, texts, TERM)
    for node in survey.expressions:
        if survey.sort(node) == "text" and not isinstance(node, ast.Constant):
            text = inner(survey, node)
            texts = [f"'0' + {text}", f"'1' + {text}", f"{text} + '0'", f"{text} + '1'"]
            yield from replacing(survey, node, texts, TERM)


def added_variable_edits(survey: Survey) -> Iterator[Edit]:
    for node in _numbers(survey):
        yield from _combined(survey, node, survey.named(node, "number"))
    for node in survey.expressions:
        if survey.sort(node) in ("text", "sequence") and not isinstance(node, ast.Constant):
            text = inner(survey, node)
            for name in survey.named(node, "number"):
                yield from replacing(survey, node, [f"{text}[:{name}]", f"{text}[{name}:]"], TERM)


def added_expression_edits(survey: Survey) -> Iterator[Edit]:
    for node in _numbers(survey):
        terms = [term for term in survey.terms(node, "number") if not term.isidentifier()]
        yield from _combined(survey, node, terms)


def _combined(survey: Survey, node: ast.expr, terms: list[str]) -> Iterator[Edit]:
    text = inner(survey, node)
    for term in terms:
        texts = [f"{text} {sign} ({term})" for sign in ("+", "-", "*", "<<", ">>", "% 2 **")]
        texts += [f"({term}) - {text}", f"({term}) - 1 - {text}", f"min({text}, {term})"]
        texts += [f"max({text}, {term})"]
        yield from replacing(survey, node, texts, TERM)


def _numbers(survey: Survey) -> list[ast.expr]:
    found = [node for node in survey.expressions_to_add_to if survey.sort(node) == "number"]
    return [node for node in found if not isinstance(node, ast.Constant)]
