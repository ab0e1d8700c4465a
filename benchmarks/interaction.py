"""How quickly the course responds, as ratios from one run: python benchmarks/interaction.py

It needs Chromium, and the packages that `python3 start.py test` installs. For the speed of a step
in a player, see stepping.py, and for that of a check, checking.py.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from canonlab.course import material

sys.path.insert(0, str(material.ROOT / "tests" / "helpers"))
from lab import Lab, serve


def seconds(action: Callable[[], object], times: int = 5) -> float:
    taken = []
    for _ in range(times):
        start = time.perf_counter()
        action()
        taken.append(time.perf_counter() - start)
    return median(taken)


def report(what: str, ours: float, theirs: float, against: str) -> None:
    print(f"{what}: {1000 * ours:.0f} ms, {ours / theirs:.2f}× {against}", flush=True)


def main() -> None:
    def python(program: str) -> float:
        return seconds(lambda: subprocess.run([sys.executable, "-c", program], check=True))

    pyplot = python("import matplotlib.pyplot")
    report("import canonlab", python("import canonlab"), pyplot, "import matplotlib.pyplot")
    report("and every name in it", python("from canonlab import *"), pyplot, "the same")

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        with serve(Path(folder)) as server:
            for path in material.notebooks("notebooks"):
                with Lab(browser, server) as lab:
                    lab.open(f"notebooks/{path.name}")
                    taken = seconds(lab.run_all, 1)
                report(f"Run All, {path.stem}", taken, pyplot, "importing pyplot")
    print(f"Python {sys.version.split()[0]}, {os.cpu_count()} cores")


if __name__ == "__main__":
    main()
