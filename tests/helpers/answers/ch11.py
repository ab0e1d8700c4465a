from solved import answered

from answers import Edit


def by_slices(lengths, stride):
    return [sum(lengths[:i]) for i in range(0, len(lengths) + 1, stride)]


def by_strings(data, position, width):
    return int("".join(f"{byte:08b}" for byte in data)[position : position + width] or "0", 2)


def by_one_number(data, position, width):
    return (int.from_bytes(data) << position + width >> 8 * len(data)) % 2**width


def in_a_register(size):
    """Always read this many bytes, as the lesson reads three."""

    def peek_at(data, position, width):
        first, skip = divmod(position, 8)
        number = int.from_bytes(data[first : first + size].ljust(size, b"\0"))
        return (number >> (8 * size - skip - width)) % 2**width

    return peek_at


def by_shifting_the_window(window, min_cw):
    k = 1
    while window >> (len(min_cw) - k) < min_cw[k]:
        k += 1
    return k


STARTER = answered("exercises", "11")[0]["repaired_table_decode"]

WRONG = {
    "table_by_hand": [("pqrrsstt", "width 3"), ("rrrrssssttttppqq", "not by length")],
    "lane_index": [
        (Edit("append(total)", "append(total + length)"), "starts before it"),
        (Edit("append(total)", "append(number)"), "positions in bits"),
        (by_slices, "nothing in it"),
        (Edit("total += length", "total = (total + length) % 256"), "The first difference"),
    ],
    "repaired_table_decode": [
        (Edit("ljust", "rjust"), "belong on the right"),
        (Edit("if position > len(bits)", "if False"), "never sent"),
        (Edit('raise ValueError("The last codeword is not whole.")', "symbols.pop()"), "silence"),
        (Edit('.ljust(width, "0")', ""), "belong on the right"),
        (STARTER, "repaired_table_decode('0', "),
        (STARTER, "shows one of them. The bits end inside a codeword"),
        (Edit('ljust(width, "0")', 'ljust(min(width, 5), "0")'), ", 8)"),
    ],
    "peek_at": [
        (by_strings, "zeros on the right"),
        (Edit(" % 2**width", ""), "before the window"),
        (Edit("first + needed]", "first + min(3, needed)]"), "more than 3 bytes"),
        (in_a_register(3), "more than 3 bytes"),
        (Edit("first + needed]", "first + min(8, needed)]"), "more than 8 bytes"),
        (in_a_register(8), "more than 8 bytes"),
        (in_a_register(8), ", 7, 58)"),
    ],
    "two_level_size": [
        (Edit("2**width + ", ""), "first table"),
        (Edit("word[:width]", "word"), "share one"),
        (Edit("(length - width)", "(max(longest.values()) - width)"), "its own group"),
        (Edit("sorted(codewords.values(), key=len)", "codewords.values()"), "keep the longest"),
        (Edit("(length - width)", "length"), "only the bits after"),
        (Edit("(length - width)", "min(length - width, 8)"), "Yours is"),
    ],
    "length_from_window": [
        (Edit(" << (max_len - k)", ""), "line up"),
        (Edit("window >= least << (max_len - k)", "window % 2**k >= least"), "last k bits"),
        (Edit(">= least << (max_len - k)", ">> (max_len - k) > least"), "an equal value"),
        (Edit(">= least << (max_len - k)", "/ 2 ** (max_len - k) >= least"), "53 bits"),
    ],
    "greedy_table": [
        (Edit("if pending in owner", "if pending in owner and not found"), "after the first"),
        (Edit("width - len(pending)", "width"), "whole window"),
        (Edit("width - len(pending)", "len(found)"), "('a', 1), where ('a', 2) belongs"),
        (Edit("range(2**width)", "range(min(2**width, 128))"), "stops too soon"),
    ],
}
RIGHT = {
    "table_by_hand": ["pp qq rrrr ssss tttt", list("ppqqrrrrsssstttt")],
    "peek_at": [by_one_number],
    "length_from_window": [by_shifting_the_window],
}
EQUIVALENT = {
    "peek_at": dict.fromkeys(
        ["needed = (skip + width + 7) // 7", "needed = (skip + width + 8) // 8"],
        "Extra bytes are shifted away.",
    )
}
