"""How well and how quickly the checker does on the corpus: python benchmarks/checking.py

It uses the half of tests/corpus that was held out. To work on the checker, pass --tuning, and
leave the other half unread. No program can tell whether a named cause is true, so --causes prints
each one beside the fault's label, to be read.
"""

import subprocess
import sys
import time
from argparse import ArgumentParser
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import canonlab as cl
from canonlab.course import material
from canonlab.practice.verdict import Verdict

sys.path.insert(0, str(material.ROOT / "tests" / "helpers"))
from corpus import answers

# For each exercise that is named on its input, this checks the solution and prints the time.
TIME_SOLUTIONS = """
import json, sys, time
import canonlab as cl
solutions = {"__name__": "__main__"}
for path in sys.argv[1:]:
    for cell in json.load(open(path, encoding="utf-8"))["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "code" and not source.startswith(("cl.check(", "cl.progress(")):
            exec(source, solutions)
for name in sys.stdin:
    began = time.perf_counter()
    assert cl.check(name.strip(), solutions[name.strip()]).passed
    print("took", time.perf_counter() - began, flush=True)
"""


class Checked(NamedTuple):
    answer: Any
    verdict: Verdict
    seconds: float


def check_all(half: str, kind: str) -> list[Checked]:
    checked = []
    for answer in answers(half, kind):
        function = answer.function()
        began = time.perf_counter()
        verdict = cl.check(answer.exercise, function)
        checked.append(Checked(answer, verdict, time.perf_counter() - began))
    return checked


def share(what: str, part: list[Checked], whole: list[Checked]) -> None:
    print(f"{what}: {len(part)} of {len(whole)}, {len(part) / len(whole):.0%}")


def report(right: list[Checked], wrong: list[Checked]) -> None:
    misjudged = [c for c in right if not c.verdict.passed]
    misjudged += [c for c in wrong if c.verdict.status != "not right yet"]
    share("Verdicts that differ from the label", misjudged, right + wrong)
    for checked in misjudged:
        print(f"  {checked.answer.label}: {checked.verdict.status}. {checked.answer.fault}")

    blamed = [c for c in wrong if c.verdict.lines]
    share("A cause or a line", [c for c in wrong if c.verdict.mistake or c.verdict.lines], wrong)
    share("A cause", [c for c in wrong if c.verdict.mistake], wrong)
    share("A line", blamed, wrong)
    rightly = [c for c in blamed if set(c.verdict.lines) <= set(c.answer.lines)]
    share("Every blamed line is one that the label gives", rightly, blamed)

    passing = median(c.seconds for c in right)
    failing = [c.seconds for c in wrong]
    print(f"A passing check: median {passing:.2f} s")
    print(f"A failing check: median {median(failing):.2f} s, {median(failing) / passing:.1f}× that")
    print(f"The slowest failing check: {max(failing):.1f} s")


def compare_with(other_checkout: Path, names: list[str]) -> None:
    """Time a check of each solution here and there, by turns, so that both meet the same load."""
    command = [sys.executable, "-c", TIME_SOLUTIONS, *map(str, material.notebooks("solutions"))]
    timers = [
        subprocess.Popen(command, cwd=cwd, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        for cwd in (material.ROOT, other_checkout)
    ]
    totals = [0.0, 0.0]
    for name in names * 3:
        for place, timer in enumerate(timers):
            assert timer.stdin and timer.stdout
            print(name, file=timer.stdin, flush=True)
            line = next(line for line in timer.stdout if line.startswith("took"))
            totals[place] += float(line.split()[1])
    for timer in timers:
        timer.communicate()
    print(f"A check of each solution: {totals[0] / totals[1]:.2f}× the time in {other_checkout}")


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--tuning", action="store_true", help="use the other half")
    parser.add_argument("--causes", action="store_true", help="print each cause beside its label")
    parser.add_argument("--against", type=Path, help="another checkout, to compare speed with")
    options = parser.parse_args()

    half = "tuning" if options.tuning else "held_out"
    right, wrong = check_all(half, "right"), check_all(half, "wrong")
    for answer, verdict, _ in wrong if options.causes else []:
        print(f"{answer.label}\n  fault: {answer.fault} {answer.lines}")
        print(f"  said:  {verdict.mistake} {list(verdict.lines)}")
    report(right, wrong)
    if options.against:
        compare_with(options.against, sorted({checked.answer.exercise for checked in wrong}))


if __name__ == "__main__":
    main()
