"""How quickly the course responds, as ratios from one run: python benchmarks/interaction.py

It needs Chromium, and the packages that `python3 start.py test` installs.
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
from typing import Any

import nbformat
from playwright.sync_api import sync_playwright

import canonlab as cl
from canonlab.course import material, running

sys.path.insert(0, str(material.ROOT / "tests" / "helpers"))
from lab import Lab, serve

PLAYERS = {
    "minCW stepper": "cl.step_decoder('she sells sea shells')",
    "Half-of-Successor": "cl.prove('half-of-successor', k=3)",
}
BARE = """
frames = list(map({player}.frame, range(14)))
screen, button, waiting = w.HTML(frames[0]), w.Button(description="Next"), iter(frames[1:])
button.on_click(lambda _, screen=screen, waiting=waiting: setattr(screen, "value", next(waiting)))
w.VBox([screen, button]).add_class("cl-live")
"""
# Milliseconds from a click on Next until the page holds the next picture.
CLICK = """player => new Promise(done => {
  const next = [...player.querySelectorAll('button')].find(b => b.textContent.trim() == 'Next');
  const watcher = new MutationObserver(() => {
    watcher.disconnect();
    done(performance.now() - start);
  });
  watcher.observe(player.querySelector('.widget-html-content'), {childList: true});
  const start = performance.now();
  next.click();
})"""


def seconds(action: Callable[[], object], times: int = 5) -> float:
    taken = []
    for _ in range(times):
        start = time.perf_counter()
        action()
        taken.append(time.perf_counter() - start)
    return median(taken)


def report(what: str, ours: float, theirs: float, against: str) -> None:
    print(f"{what}: {1000 * ours:.0f} ms, {ours / theirs:.2f}× {against}", flush=True)


def clicks(lab: Any) -> None:
    cells = ["import canonlab as cl, ipywidgets as w"]
    for player in PLAYERS.values():
        cells += [player, BARE.format(player=player)]
    v4: Any = nbformat.v4
    notebook = v4.new_notebook(cells=list(map(v4.new_code_cell, cells)))
    notebook.metadata = running.read(material.notebooks("notebooks")[0]).metadata
    (lab.server.course / "clicks.ipynb").write_text(running.as_text(notebook), "utf-8")
    shown = lab.open("clicks.ipynb").run_all().players().all()
    for name, pair in zip(PLAYERS, zip(shown[::2], shown[1::2])):
        taken: list[list[float]] = [[], []]
        for _ in range(13):
            for times, player in zip(taken, pair):
                player.scroll_into_view_if_needed()
                lab.page.wait_for_timeout(300)
                times.append(player.evaluate(CLICK) / 1000)
        report(f"Click to page, {name}", median(taken[0]), median(taken[1]), "a bare HTML widget")


def main() -> None:
    def python(program: str) -> float:
        return seconds(lambda: subprocess.run([sys.executable, "-c", program], check=True))

    pyplot = python("import matplotlib.pyplot")
    report("import canonlab", python("import canonlab"), pyplot, "import matplotlib.pyplot")
    report("and every name in it", python("from canonlab import *"), pyplot, "the same")

    code = cl.Code.from_text("abcd")
    short = seconds(lambda: cl.step_decoder(code, "01" * 5)._repr_mimebundle_())
    long = seconds(lambda: cl.step_decoder(code, "01" * 5000)._repr_mimebundle_())
    report("Opening the stepper on 10,000 bits", long, short, "on 10 bits")
    right = lambda x, min_cw: int(x, 2) >= min_cw[len(x)]  # noqa: E731
    report("A check", seconds(lambda: cl.check("is_codeword", right)), pyplot, "importing pyplot")

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        with serve(Path(folder)) as server:
            with Lab(browser, server) as lab:
                clicks(lab)
            for path in material.notebooks("notebooks"):
                with Lab(browser, server) as lab:
                    lab.open(f"notebooks/{path.name}")
                    taken = seconds(lab.run_all, 1)
                report(f"Run All, {path.stem}", taken, pyplot, "importing pyplot")
    print(f"Python {sys.version.split()[0]}, {os.cpu_count()} cores")


if __name__ == "__main__":
    main()
