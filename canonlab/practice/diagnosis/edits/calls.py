"""Edits of calls: another function or method, another way to sort, or one more call."""

import ast
from collections.abc import Iterator

from canonlab.practice.diagnosis.edits.edit import Edit, altered, inner, replacing
from canonlab.practice.diagnosis.survey import Survey

# Any name in a group is easily taken for another.
ALIKE = [
    ["min", "max", "sum", "len"],
    ["any", "all"],
    ["sorted", "reversed", "list", "set"],
    ["append", "appendleft", "extend"],
    ["pop", "popleft"],
    ["keys", "values", "items"],
    ["index", "rindex", "find", "rfind", "count"],
    ["startswith", "endswith", "__contains__"],
    ["strip", "lstrip", "rstrip"],
    ["ljust", "rjust"],
    ["split", "rsplit"],
    ["bytes", "str", "int"],
]
ORDER = "check the order of the items"


def call_edits(survey: Survey) -> Iterator[Edit]:
    for node in survey.expressions:
        if isinstance(node, ast.Call):
            kind = "check which function or method it calls, and with what"
            yield from replacing(survey, node, _other_calls(survey, node), kind)
            yield from replacing(survey, node, _other_sorts(survey, node), "check how it sorts")


def _other_calls(survey: Survey, call: ast.Call) -> Iterator[str]:
    name = getattr(call.func, "attr", None) or getattr(call.func, "id", "")
    owner = inner(survey, call.func.value) + "." if isinstance(call.func, ast.Attribute) else ""
    arguments = [survey.text(argument) for argument in [*call.args, *call.keywords]]
    listed = ", ".join(arguments)
    for group in ALIKE:
        if name in group:
            yield from (f"{owner}{other}({listed})" for other in group)
    for place in range(len(arguments)):
        yield f"{owner}{name}({', '.join(arguments[:place] + arguments[place + 1 :])})"

    match name, arguments:
        case "round" | "floor" | "ceil" | "int", [number]:
            yield from (f"__import__('math').{way}({number})" for way in ("ceil", "floor"))
        case "pop", []:
            yield f"{owner}pop(0)"
        case "append", [item]:
            yield f"{owner}insert(0, {item})"
        case "insert", [_, item]:
            yield f"{owner}append({item})"
        case "zfill" | "ljust" | "rjust", [width, *_]:
            yield from (f"{owner}{side}({width}, '0')" for side in ("ljust", "rjust"))
        case "split", [separator]:
            yield f"{owner}split({separator}, 1)"
        case "get", [key]:
            yield f"{owner}get({key}, 0)"
        case "min" | "max", [items]:
            yield from (f"{name}({items}, default={default})" for default in (0, 1))
    for old, new in (("big", "little"), ("little", "big")):
        yield survey.text(call).replace(repr(old), repr(new))


def _other_sorts(survey: Survey, call: ast.Call) -> Iterator[str]:
    name = getattr(call.func, "attr", None) or getattr(call.func, "id", "")
    if name not in ("sorted", "sort", "min", "max"):
        return
    given = {keyword.arg: inner(survey, keyword.value) for keyword in call.keywords}
    keys = ["None", "len", "lambda x: x[0]", "lambda x: x[1]", "lambda x: (x[1], x[0])"]
    for table in survey.named(call, "mapping"):
        keys += [f"{table}.get", f"lambda x: ({table}[x], x)", f"lambda x: (-{table}[x], x)"]
    if "key" in given:
        key = given["key"]
        keys = [key, f"lambda x: ({key}(x), x)", f"lambda x: (-{key}(x), x)", *keys]
    start = altered(call, keywords=[])[:-1] + (", " if call.args else "")
    for key in keys:
        yield f"{start}key={key})"
        yield f"{start}key={key}, reverse=True)"


def wrapping_edits(survey: Survey) -> Iterator[Edit]:
    """Do one more thing to a value: sort it, turn it round, convert it or pad it."""
    if survey.failing.must_refuse:
        return  # Such a change could only make it fail by accident. What is missing is a test.
    for node in survey.expressions_to_add_to:
        text, sort = inner(survey, node), survey.sort(node)
        if isinstance(node, ast.Constant):
            continue
        if sort in ("sequence", "mapping"):
            texts = [f"sorted({text})", f"list({text})[::-1]", f"sorted({text}, reverse=True)"]
            texts += [f"{text}[::-1]", f"dict(sorted({text}.items()))"]
            yield from replacing(survey, node, texts, ORDER)
            texts = [f"list({text})", f"bytes({text})", f"''.join({text})"]
            texts += [f"{text}.values()", f"{text}.items()"] if sort == "mapping" else []
            yield from replacing(survey, node, texts, "check what kind of value it has")
        if sort == "text":
            yield from replacing(survey, node, [f"{text}[::-1]"], "check the order of the bits")
            widths = [*survey.terms(node, "number"), "8"]
            texts = [f"{text}.zfill({width})" for width in widths]
            texts += [f"{text}.ljust({width}, '0')" for width in widths]
            yield from replacing(survey, node, texts, "check how many bits the string has")
        if sort in ("text", "number"):
            texts = [f"int({text})", f"str({text})", f"[{text}]", f"len({text})", f"int({text}, 2)"]
            texts += [f"bytes([{text}])", f"format({text}, 'b')", f"format({text}, '08b')"]
            yield from replacing(survey, node, texts, "check what kind of value it has")
        if sort in ("text", "sequence"):
            texts = [f"{text}[1:]", f"{text}[:-1]", f"{text}[0]", f"{text}[-1]", f"len({text})"]
            yield from replacing(survey, node, texts, "check which of the items it takes")
        if sort == "number":
            texts = [f"max({text}, 1)", f"max({text}, 0)", f"abs({text})"]
            yield from replacing(survey, node, texts, "think of the smallest value it can have")
