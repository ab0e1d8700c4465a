"""Package-merge: a row of coins and packages for each depth."""

from dataclasses import replace
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from canonlab.core.errors import CanonlabError
from canonlab.core.huffman import clean_weights, cost, huffman_lengths
from canonlab.core.package_merge import buy, check_limit, offer
from canonlab.core.symbols import Table, visible
from canonlab.drawing import parts
from canonlab.drawing.canvas import Frame
from canonlab.drawing.text import number, width, with_powers
from canonlab.drawing.theme import Tone
from canonlab.player import fields
from canonlab.player import weight_fields as sources
from canonlab.player.arguments import MOST_LEAVES
from canonlab.player.film import Field, Film, Inputs
from canonlab.player.player import Player


class Step(NamedTuple):
    """What has just been done to the row at this depth."""

    line: Literal["coins", "package", "merge", "buy", "done"]
    depth: int

    @property
    def buying(self) -> bool:
        """Whether all the rows have been made."""
        return self.line in ("buy", "done")


class Item(NamedTuple):
    """A symbol's coin, or package j, which holds items 2j and 2j + 1 of the row below."""

    price: float
    is_package: bool
    number: int  # Among the coins, or among the packages, cheapest first.


class Trace:
    def __init__(self, weights: Table, max_length: int) -> None:
        table = clean_weights(weights)
        check_limit(len(table), max_length)
        self.symbols = sorted(table, key=table.__getitem__)
        self.weights = [table[symbol] for symbol in self.symbols]
        self.limit = int(max_length)
        rows = offer(self.weights, self.limit)
        self.rows = dict(enumerate(rows, 1))
        self.bought = dict(enumerate(buy(rows), 1))
        self.coins_bought = {k: row.coins_among(self.bought[k]) for k, row in self.rows.items()}
        self.steps = [Step("coins", self.limit)]
        for k in range(self.limit - 1, 0, -1):
            self.steps += [Step("package", k), Step("merge", k)]
        self.steps += [*(Step("buy", k) for k in self.rows), Step("done", self.limit)]

    def items(self, depth: int) -> list[Item]:
        """A whole row, cheapest first."""
        row, items, coins = self.rows[depth], [], 0
        for place, price in enumerate(row.items):
            is_coin = row.coins_among(place + 1) > coins
            items.append(Item(price, not is_coin, coins if is_coin else place - coins))
            coins += is_coin
        return items

    def lengths(self, depth: int) -> list[int]:
        """How many coins of each symbol have been bought, down to this depth."""
        counts = [self.coins_bought[k] for k in range(1, depth + 1)]
        return [sum(i < count for count in counts) for i in range(len(self.symbols))]


LEFT, ROOM = 128, 800  # Where the rows start, and their width.
ENDS = LEFT - 13, LEFT + ROOM + 12  # Where an ellipsis goes.
HIGH = 40  # An item.


class Strip(NamedTuple):
    """A row as it is drawn."""

    items: list[Item]
    view: range
    y: float
    pitch: float

    def x(self, place: float) -> float:
        return LEFT + self.pitch * (place - self.view.start)


def caption(trace: Trace, step: Step) -> str:
    line, k = step
    n = len(trace.symbols)
    if line == "coins":
        return f"Each symbol has a coin at each depth, priced at its weight. We start at depth {k}."
    if n == 1:
        return "A lone symbol has nothing to pair with and nothing to buy. It still needs one bit."
    if line == "package":
        odd = " The odd one out is dropped." * (len(trace.rows[k + 1].items) % 2)
        return (
            f"Pair the items of depth {k + 1}, cheapest first: each pair is a package, "
            f"worth one coin of depth {k}.{odd}"
        )
    if line == "merge":
        return f"Merge the packages with the coins of depth {k}, so that the row is in price order."
    if line == "buy" and k == 1:
        return (
            f"The purchase must be worth n − 1 = {n - 1}, and each item here is worth 1/2, "
            f"so we take the {2 * n - 2} cheapest."
        )
    if line == "buy" and not trace.bought[k]:
        return f"No package was bought at depth {k - 1}, so no codeword reaches depth {k}."
    if line == "buy":
        return (
            f"Open the packages bought at depth {k - 1}: they hold the {trace.bought[k]} cheapest "
            f"items of depth {k}, and each coin among those adds a bit to its symbol."
        )
    weights: dict[int, Any] = dict(enumerate(map(Fraction, trace.weights)))
    paid, free = cost(weights, dict(enumerate(trace.lengths(k)))), huffman_lengths(weights)
    extra = paid - cost(weights, free)
    return f"A symbol's length is the number of its coins bought. The cost is {number(paid)}, " + (
        f"which is {number(extra)} more than with no limit." if extra else "as with no limit."
    )


def draw_step(trace: Trace, step: Step) -> Frame:
    frame = Frame(caption(trace, step))
    widest = max(width(number(row.items[-1]), 16) for row in trace.rows.values())
    pitch = max(min(62, ROOM / len(trace.rows[1].items)), min(62, widest + 8), 32)
    depths = [k + 1 for k in parts.window(trace.limit, step.depth - 1, 5)]
    spacing = min(110, 296 / max(len(depths) - 1, 1))
    strips = {}
    for i, k in enumerate(depths):
        items = trace.items(k)
        if not step.buying and (k < step.depth or step == ("package", k)):
            packages = [item for item in items if item.is_package and k == step.depth]
            items = [item for item in items if not item.is_package] + packages
        focus = trace.bought[k] if step.buying else len(trace.symbols) * (step == ("package", k))
        strips[k] = Strip(
            items,
            parts.window(len(items), focus, int(ROOM / pitch + 0.01)),
            12 + spacing * i,
            pitch,
        )
    for k, strip in strips.items():
        if k + 1 in strips:
            _links(frame, trace, step, k, strip, strips[k + 1])
    for k, strip in strips.items():
        _row(frame, trace, step, k, strip)
    _lengths(frame, trace, step, pitch)
    return frame


def _links(frame: Frame, trace: Trace, step: Step, k: int, strip: Strip, below: Strip) -> None:
    """Join each package to the pair that it holds."""
    middle = (strip.pitch - 4) / 2
    for place in strip.view:
        item = strip.items[place]
        first = 2 * item.number
        if not (item.is_package and first in below.view and first + 1 in below.view):
            continue
        opened = step.buying and k < step.depth and place < trace.bought[k]
        fresh = not step.buying and k == step.depth
        tone: Tone = "green" if opened else "orange" if fresh else "faint"
        a, b, y = below.x(first) + middle, below.x(first + 1) + middle, below.y - 7
        frame.line([(a, below.y), (a, y), (b, y), (b, below.y)], tone)
        with frame.moving(wait=0.45, fade=fresh):
            frame.line([((a + b) / 2, y), (strip.x(place) + middle, strip.y + HIGH)], tone)


def _row(frame: Frame, trace: Trace, step: Step, k: int, strip: Strip) -> None:
    here = k == step.depth and step.line != "done"
    bought = trace.bought[k] if step.buying and k <= step.depth else 0
    frame.text(16, strip.y + 10, f"depth {k}", "orange" if here else "ink", bold=here)
    worth = f"worth 1/{2**k}" if k < 10 else f"worth 2^{{−{k}}}"
    frame.text(16, strip.y + 31, with_powers(worth), "muted", 15)
    for place in strip.view:
        item, x, w = strip.items[place], strip.x(place), strip.pitch - 4
        tone: Tone = "purple" if item.is_package else "blue"
        if step.buying and k <= step.depth and place >= bought:
            tone = "faint"
        dx = dy = 0.0
        if step == ("merge", k):
            dx = strip.pitch * (item.number + len(trace.symbols) * item.is_package - place)
        elif step == ("package", k) and item.is_package:
            dx, dy = LEFT + strip.pitch * (2 * item.number + 0.5) - x, 70
        with frame.moving(dx, dy, fade=bool(dy)):
            frame.box(x, strip.y, w, HIGH, tone)
            tone = "muted" if tone == "faint" else tone
            price, centre = number(item.price), x + w / 2
            if item.is_package:
                frame.text(centre, strip.y + 20, price, tone, 19, anchor="middle", room=w - 2)
            else:
                symbol = visible(trace.symbols[item.number])
                frame.text(centre, strip.y + 11, symbol, tone, 15, anchor="middle", room=w - 2)
                frame.text(centre, strip.y + 29, price, tone, 17, anchor="middle", room=w - 2)
    if bought > strip.view.start:
        end = strip.x(min(bought, strip.view.stop)) - 2
        top, foot = strip.y - 3, strip.y + HIGH + 3
        outline = [(LEFT - 3, top), (end, top), (end, foot), (LEFT - 3, foot), (LEFT - 3, top)]
        frame.line(outline, "orange" if here else "green", 3)
    parts.draw_more(frame, strip.view, len(strip.items), *ENDS, strip.y + 20, 15)


def _lengths(frame: Frame, trace: Trace, step: Step, pitch: float) -> None:
    lengths = trace.lengths(step.depth if step.buying else 0)
    if step.line == "done":
        lengths = [max(length, 1) for length in lengths]
    raised = trace.coins_bought[step.depth] * (step.line == "buy")
    view = parts.window(len(lengths), raised, int(ROOM / pitch + 0.01))
    frame.line([(16, 368), (944, 368)], "faint")
    parts.heading(frame, 16, 386, "symbol")
    parts.heading(frame, 16, 415, "length" if step.line == "done" else "coins")
    for place, i in enumerate(view):
        x, w = LEFT + pitch * place, pitch - 4
        frame.text(x + w / 2, 386, visible(trace.symbols[i]), anchor="middle", room=w)
        tone: Tone = "green" if step.line == "done" else "orange" if i < raised else "ink"
        frame.cell(x, 400, w, 30, str(lengths[i]), tone, 19)
    parts.draw_more(frame, view, len(lengths), *ENDS, 415, 15)


FIBONACCI = {"a": 1, "b": 1, "c": 2, "d": 3, "e": 5, "f": 8, "g": 13}
DEEPEST = 32  # Rows.


def step_package_merge(weights: Table = FIBONACCI, max_length: int | None = None) -> Player:
    """Step through package-merge. Without a limit, take one bit more than the least possible."""
    table = clean_weights(weights)
    limit = _least(table) + 1 if max_length is None else max_length
    controls = [*map(_with_room, sources.weight_fields()), fields.choice("Limit", "limit", _limits)]
    return Player(_film, {"weights": table, "limit": limit}, controls)


def _least(weights: Any) -> int:
    return max(1, (len(weights) - 1).bit_length())


def _limits(inputs: Inputs) -> list[int]:
    """From the least limit that can be met to one that changes nothing."""
    slack = min(DEEPEST, max(huffman_lengths(inputs["weights"]).values()))
    return list(range(_least(inputs["weights"]), max(slack, inputs["limit"]) + 1))


def _with_room(field: Field) -> Field:
    """The same field, but it raises the limit if the new symbols would not fit under it."""

    def read(entered: Any, inputs: Inputs) -> Inputs:
        changes = field.read(entered, inputs)
        return {**changes, "limit": max(inputs["limit"], _least(changes["weights"]))}

    return replace(field, read=read)


def _film(weights: dict[Any, float], limit: int) -> Film:
    check_limit(len(weights), limit)
    if len(weights) > MOST_LEAVES or limit > DEEPEST:
        raise CanonlabError(
            f"This player takes up to {MOST_LEAVES} symbols and a limit of up to {DEEPEST}."
        )
    if not sum(weights.values()) < 10**300:
        raise CanonlabError("These weights are too large to draw. Divide them all by one number.")
    trace = Trace(weights, limit)
    return Film(
        "Package-merge",
        len(trace.steps),
        lambda i: draw_step(trace, trace.steps[i]),
        still=len(trace.steps) - 1,
    )
