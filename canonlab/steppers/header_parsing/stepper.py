"""The stepper that parses a header."""

from collections.abc import Iterable, Sequence
from string import ascii_lowercase

from canonlab.core.checks import listed
from canonlab.core.code import Code
from canonlab.core.examples import RUNNING_EXAMPLE
from canonlab.core.headers import FORMS, Agreement
from canonlab.core.symbols import Symbol, in_order
from canonlab.player import fields
from canonlab.player.arguments import MOST_LEAVES, at_most, code_or_text
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player
from canonlab.steppers.header_parsing.frame import draw_parsing
from canonlab.steppers.header_parsing.steps import Trace

UNITS = ("characters", "words")


def step_header(
    code: Code | str = RUNNING_EXAMPLE, form: str = "counts", *, bits: str | None = None,
    alphabet: Iterable[Symbol] | None = None,
) -> Player:  # fmt: skip
    """Step through the parsing of a code's header: "tree", "counts", "lengths" or "ranked".

    In place of a code, give a text to have its own code made. `bits` are parsed in place of the
    true header. `alphabet` is for "lengths", which puts each row in the alphabet's order. Without
    it, the alphabet is the code's symbols, sorted, and for a code of letters a to z as well.
    """
    code, text = code_or_text(code)
    alphabet = _alphabet(code) if alphabet is None else list(listed(alphabet, "The alphabet"))
    inputs = {
        **_sent(code, form, alphabet),
        "text": text,
        "unit": UNITS[any(isinstance(s, str) and len(s) > 1 for s in code.symbols)],
    }
    return Player(_film, inputs if bits is None else {**inputs, "bits": bits}, FIELDS)


def _spelling(code: Code) -> str:
    if not isinstance(code.symbols[0], str):
        return "bytes"
    letters = all(isinstance(s, str) and len(s) == 1 and s <= "\xff" for s in code.symbols)
    return "letters" if letters else "words"


def _alphabet(code: Code) -> list[Symbol]:
    return in_order({*code.symbols, *ascii_lowercase * (_spelling(code) == "letters")})


def _sent(code: Code, form: str, alphabet: Sequence[Symbol]) -> Inputs:
    """The inputs for this code's true header."""
    at_most(MOST_LEAVES, len(code.symbols), "symbols")
    agreed = code.symbols if form == "ranked" else alphabet
    agreement = Agreement(form, _spelling(code), agreed, code.max_length.bit_length())
    sent = code
    if form == "lengths":
        place = {symbol: i for i, symbol in enumerate(alphabet)}
        symbols = sorted(code.symbols, key=lambda s: (code.lengths[s], place.get(s, 0)))
        sent = Code.from_counts(code.counts, symbols, convention=code.convention)
    bits = agreement.write(sent)
    return {"code": code, "alphabet": alphabet, "agreement": agreement, "bits": bits}


def _from_text(text: str, unit: str, inputs: Inputs) -> Inputs:
    code = Code.from_text(text.split() if unit == "words" else text)
    return {**_sent(code, inputs["agreement"].form, _alphabet(code)), "text": text, "unit": unit}


def _with_unit(unit: str, inputs: Inputs) -> Inputs:
    return _from_text(inputs["text"], unit, inputs) if inputs["text"] else {"unit": unit}


FIELDS = [
    Field("Your text", lambda text, i: _from_text(text, i["unit"], i), lambda i: i["text"]),
    Field("split into", _with_unit, lambda i: i["unit"], "choice", lambda _: UNITS),
    Field(
        "Form",
        lambda form, i: _sent(i["code"], form, i["alphabet"]),
        lambda i: i["agreement"].form,
        "choice",
        lambda _: FORMS,
    ),
    fields.text("Header bits", "bits"),
]


def _film(agreement: Agreement, bits: str, **_: object) -> Film:
    trace = Trace(agreement, bits)
    return Film(
        f"Parsing a {agreement.form} header",
        len(trace),
        lambda moment: draw_parsing(trace, moment),
        still=len(trace) - 1 if trace.fault else (len(trace.fields) + 1) // 2,
    )
