from answers import Edit


def by_slices(lengths, stride):
    return [sum(lengths[:i]) for i in range(0, len(lengths) + 1, stride)]


def by_strings(data, position, width):
    return int("".join(f"{byte:08b}" for byte in data)[position : position + width] or "0", 2)


def by_one_number(data, position, width):
    return (int.from_bytes(data) << position + width >> 8 * len(data)) % 2**width


def by_shifting_the_window(window, min_cw):
    k = 1
    while window >> (len(min_cw) - k) < min_cw[k]:
        k += 1
    return k


WRONG = {
    "table_by_hand": [("pqrrsstt", "width 3"), ("rrrrssssttttppqq", "not by length")],
    "lane_index": [
        (Edit("append(total)", "append(total + length)"), "starts before it"),
        (Edit("append(total)", "append(number)"), "positions in bits"),
        (by_slices, "nothing in it"),
    ],
    "repaired_table_decode": [
        (Edit("ljust", "rjust"), "belong on the right"),
        (Edit("if position > len(bits)", "if False"), "never sent"),
        (Edit('raise ValueError("The last codeword is not whole.")', "symbols.pop()"), "silence"),
    ],
    "peek_at": [
        (by_strings, "zeros on the right"),
        (Edit(" % 2**width", ""), "before the window"),
        (Edit("first + needed]", "first + min(3, needed)]"), "only three bytes"),
    ],
    "two_level_size": [
        (Edit("2**width + ", ""), "first table"),
        (Edit("word[:width]", "word"), "share one"),
        (Edit("(length - width)", "(max(longest.values()) - width)"), "its own group"),
        (Edit("sorted(codewords.values(), key=len)", "codewords.values()"), "keep the longest"),
        (Edit("(length - width)", "length"), "only the bits after"),
    ],
    "length_from_window": [
        (Edit(" << (max_len - k)", ""), "line up"),
        (Edit("window >= least << (max_len - k)", "window % 2**k >= least"), "last k bits"),
        (Edit(">= least << (max_len - k)", ">> (max_len - k) > least"), "test with >"),
    ],
    "greedy_table": [
        (Edit("if pending in owner", "if pending in owner and not found"), "after the first"),
        (Edit("width - len(pending)", "width"), "whole window"),
        (Edit("width - len(pending)", "len(found)"), "('a', 1), where ('a', 2) belongs"),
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
