"""A verdict depends on the answer alone: not on the machine's load, nor on how it is watched."""

import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager

import psutil
import pytest
from checking import checked, defined

import canonlab as cl
from canonlab.cli import main
from canonlab.course import grading, material
from canonlab.practice import apart, isolation
from canonlab.practice.checker import find
from canonlab.practice.judging import judge
from canonlab.practice.limits import Stopped, run_limited

WRONG_AT_AN_EDGE = {
    "next_shorter": """
        def next_shorter(largest, k):
            return format((int(largest, 2) + 1) // (2 * (len(largest) - k)), f"0{k}b")""",
    "encode_with_model": """
        def encode_with_model(model, message):
            counts, symbols = model.strip().split(";", 1)
            book, v, symbols = {}, 0, list(symbols)
            for k, count in enumerate(counts.split(","), 1):
                for symbol in symbols[len(book) : len(book) + int(count)]:
                    book[symbol] = format(v, f"0{k}b")
                    v += 1
                v *= 2
            return "".join(book[symbol] for symbol in message)""",
    "peek_at": """
        def peek_at(data, position, width):
            number = int.from_bytes(data[position // 8 :][:8].ljust(8, b"\\0"))
            return (number << position % 8) % 2**64 * 2**width // 2**64""",
    "least_limit": """
        from math import ceil, log
        def least_limit(n):
            return max(1, ceil(log(n, 2)))""",
}
HUFFMAN = """
    def huffman_lengths(weights):
        lengths = dict.fromkeys(weights, 0)
        forest = [(weight, [symbol]) for symbol, weight in weights.items()]
        while len(forest) > 1:
            (a, left), (b, right), *forest = sorted(forest)
            forest.append((a + b, left + right))
            for symbol in left + right:
                lengths[symbol] += 1
        DEBUGGING
        return lengths"""
# On its first input it works for so many seconds of processor time, in a loop of short lines.
WORKS_FOR = """
    import time
    def least_limit(n):
        until = time.process_time() + (SECONDS if n == 1 else 0)
        while time.process_time() < until:
            pass
        return max(1, (n - 1).bit_length())"""


@pytest.mark.parametrize("name", WRONG_AT_AN_EDGE)
def test_an_answer_that_is_wrong_only_at_an_edge_fails(name):
    verdict = checked(name, WRONG_AT_AN_EDGE[name])
    assert verdict.status == "not right yet"
    assert verdict.mistake or verdict.lines


def test_a_whole_float_from_numpy_or_for_a_count_passes():
    source = """
        import math
        import numpy as np
        def two_level_size(codewords, width):
            longest = {z[:width]: len(z) for z in sorted(codewords.values(), key=len)}
            return POWER + np.sum([2 ** (k - width) for k in longest.values() if k > width])"""
    assert checked("two_level_size", source.replace("POWER", "2**width")).passed
    assert checked("two_level_size", source.replace("POWER", "math.pow(2, width)")).passed


def test_a_float_is_blamed_on_division_only_if_there_is_one():
    source = """
        def lane_index(lengths, stride):
            return [sum(lengths[:i]) FLOAT for i in range(0, len(lengths), stride)]"""
    assert "/ always makes a float" in checked("lane_index", source.replace("FLOAT", "/ 1")).mistake
    without = checked("lane_index", source.replace("FLOAT", "* 1.0"))
    assert "is a float where an int is needed" in without.remark
    assert "/" not in str(without)


@pytest.mark.parametrize(
    "debugging",
    [
        "display(lengths)",
        "from IPython.display import display; display(lengths)",
        "cl.draw(cl.huffman_tree(weights))",
        "display(cl.draw(cl.Code.from_weights(weights)))",
        "picture = cl.draw({'a': '0', 'b': '1'})",
        "print(cl.Code.from_weights(weights).lengths)",
    ],
)
def test_a_right_answer_may_show_things_while_it_is_debugged(debugging):
    verdict = checked("huffman_lengths", HUFFMAN.replace("DEBUGGING", debugging))
    assert verdict.passed, verdict


def test_but_it_may_not_keep_what_canonlab_works_out():
    borrowing = "lengths = dict(cl.Code.from_weights(weights).lengths); print(lengths)"
    verdict = checked("huffman_lengths", HUFFMAN.replace("DEBUGGING", borrowing))
    assert "canonlab's own implementation" in verdict.remark


def test_a_long_call_is_not_traced():
    source = """
        import sys, time
        def least_limit(n):
            until = time.process_time() + (0.2 if n == 1 else 0)
            while time.process_time() < until:
                pass
            return "traced" if n == 1 and sys.gettrace() else max(1, (n - 1).bit_length())"""
    assert checked("least_limit", source).passed


def test_listing_strings_until_one_is_free_passes():
    source = """
        from itertools import product
        def shortest_first_codewords(lengths):
            book = {}
            for symbol in sorted(lengths, key=lambda s: (lengths[s], s)):
                taken = tuple(book.values())
                for bits in product("01", repeat=lengths[symbol]):
                    word = "".join(bits)
                    if not word.startswith(taken):
                        book[symbol] = word
                        break
            return book"""
    assert checked("shortest_first_codewords", source).passed


SLOW = {
    "count_readings": """
        def count_readings(words, bits):
            tails = [bits[len(word) :] for word in words if bits.startswith(word)]
            return sum(count_readings(words, tail) for tail in tails) if bits else 1""",
    "least_limit": """
        def least_limit(n):
            return max(1, sum(range(n)).bit_length() * 0 + (n - 1).bit_length())""",  # Slow in C.
}


@pytest.mark.parametrize("name", SLOW)
def test_a_right_answer_that_is_too_slow_is_told_so_with_the_size_asked_for(name):
    verdict = checked(name, SLOW[name])
    assert verdict.status == "not right yet"
    assert "too slow" in verdict.remark
    assert find(name)[1].inputs in verdict.remark
    assert "never ends" not in str(verdict)
    assert verdict.lines == ()


@contextmanager
def children_held_up(share):
    """The checker's children are stopped for all but this share of the time, as under load."""
    finished = threading.Event()

    def hold_up():
        while not finished.is_set():
            for child in psutil.Process().children():
                try:
                    if "canonlab.practice.isolation" in " ".join(child.cmdline()):
                        child.send_signal(signal.SIGSTOP)
                        finished.wait(0.5 * (1 - share))
                        if share:
                            child.send_signal(signal.SIGCONT)
                            finished.wait(0.5 * share)
                except psutil.Error:
                    pass
            time.sleep(0.001)

    thread = threading.Thread(target=hold_up)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()


@pytest.mark.slow
def test_a_call_that_load_stretches_past_every_limit_still_passes():
    with children_held_up(share=0.2):
        verdict = checked("least_limit", WORKS_FOR.replace("SECONDS", "1.2"))
    assert verdict.passed, verdict


@pytest.mark.slow
def test_real_load_changes_no_verdict():
    program = [sys.executable, "-c", "while True: pass"]
    burners = [subprocess.Popen(program) for _ in range(min(8, 3 * os.cpu_count()))]
    try:
        verdict = checked("least_limit", WORKS_FOR.replace("SECONDS", "1.2"))
    finally:
        for burner in burners:
            burner.kill()
            burner.wait()
    assert verdict.passed, verdict


def test_a_machine_that_is_too_busy_says_so_and_fails_nobody(monkeypatch):
    monkeypatch.setattr(isolation, "PATIENCE", 1.0)
    monkeypatch.setattr(isolation, "LONGEST_SLEEP", 0.5)
    with children_held_up(share=0):
        verdict = checked("least_limit", WORKS_FOR.replace("SECONDS", "1.2"))
    assert verdict.status == "not judged"
    assert "too busy" in str(verdict)
    assert "not right" not in str(verdict) + verdict._repr_html_()


@pytest.mark.slow
def test_the_grader_gives_no_mark_if_it_is_too_busy_and_never_searches(
    monkeypatch, tmp_path, capsys
):
    jobs = []

    def too_busy(job, folder):
        jobs.append(job)
        return [], "machine too busy"

    monkeypatch.setattr(apart, "run_apart", too_busy)
    name = "06-mincw-decoder.ipynb"
    (tmp_path / name).write_bytes((material.ROOT / "solutions" / name).read_bytes())
    assert main(["grade", str(tmp_path), "--csv", str(tmp_path / "marks.csv")]) == 1
    assert "too busy" in capsys.readouterr().err
    rows = (tmp_path / "marks.csv").read_text("utf-8").splitlines()[1:]
    assert len(rows) == len(jobs) == 7
    assert all(row.split(",")[2] == "" and grading.NOT_JUDGED in row for row in rows)
    assert [job.args[1] for job in jobs] == [False] * 7  # That is the argument `search`.


def loop():
    while True:
        pass


def test_a_loop_is_stopped_where_there_is_no_timer_as_on_windows(monkeypatch):
    monkeypatch.delattr(signal, "setitimer")
    with pytest.raises(Stopped):
        run_limited(loop, 0.05)
    assert run_limited(lambda: 7, 0.05) == 7
    right = defined("least_limit", WORKS_FOR.replace("SECONDS", "0.1"))
    assert judge(find("least_limit")[1], right).passed


def test_a_loop_is_stopped_in_another_thread():
    raised = []

    def run():
        try:
            run_limited(loop, 0.01)
        except Stopped as error:
            raised.append(error)

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    thread.join(30)
    assert len(raised) == 1


def test_an_answer_that_cannot_be_packed_is_judged_here():
    lock = threading.Lock()

    def least_limit(n):
        with lock:
            return max(1, (n - 1).bit_length())

    assert cl.check("least_limit", least_limit).passed
    assert "1 of 7" in str(cl.progress(10, {"least_limit": least_limit}))
