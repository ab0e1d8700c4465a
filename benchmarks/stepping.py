"""How quickly a player steps and opens, as ratios from one run: python benchmarks/stepping.py

It needs Chromium, and the packages that `python3 start.py test` installs.
"""

import os
import shutil
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from playwright.sync_api import sync_playwright
from slow_link import slow_link

from canonlab.course import material

sys.path.insert(0, str(material.ROOT / "tests" / "helpers"))
from lab import KERNEL, NOTEBOOK, Lab, serve

PLAYERS = {
    "minCW stepper": "cl.step_decoder('she sells sea shells')",
    "Half-of-Successor": "cl.prove('half-of-successor', k=3)",
}
STEPS = 13  # The proof has 14 frames.
ROUNDS = 2
ROUND_TRIP = 0.1  # Seconds.

# The least that stock widgets could do: Python swaps the very same frames, already drawn.
BARE = """
import ipywidgets, itertools

def bare(player):
    request = dict(kind="frames", edition=player.edition, indices=range({frames}))
    reply = player.widget.session.answer(request)
    frames = itertools.cycle([frame["picture"] for frame in reply["frames"]])
    screen = ipywidgets.HTML(next(frames))
    button = ipywidgets.Button(description="Next")
    button.on_click(lambda _: setattr(screen, "value", next(frames)))
    return ipywidgets.VBox([screen, button]).add_class("cl-live")

bare({player})
"""
# Clicks Next. It gives the milliseconds until the page holds the new picture, laid out, and until
# the browser has painted it. The browser paints just after its callbacks for an animation frame.
STEP = """player => new Promise((done, fail) => {
  setTimeout(() => fail(new Error('The picture did not change.')), 10000);
  const next = [...player.querySelectorAll('button')].find(b => b.textContent.trim() == 'Next');
  const screen = player.querySelector('.cl-screen, .widget-html-content');
  const watcher = new MutationObserver(() => {
    watcher.disconnect();
    screen.querySelector('svg').getBoundingClientRect();
    const updated = performance.now() - start;
    requestAnimationFrame(() => setTimeout(() => done([updated, performance.now() - start])));
  });
  watcher.observe(screen, {childList: true, subtree: true});
  const start = performance.now();
  next.click();
})"""


class Times(NamedTuple):
    """Milliseconds from a click."""

    updated: float
    painted: float


def step_through(lab: Any, player: Any) -> list[Times]:
    """Step from the first frame, at about three steps a second."""
    player.scroll_into_view_if_needed()
    taken = []
    for step in range(STEPS):
        lab.page.wait_for_timeout(300 + 3 * step)  # Not in time with the screen's own refresh.
        taken.append(Times(*player.evaluate(STEP)))
    return taken


def medians(taken: list[Times]) -> Times:
    return Times(median(each.updated for each in taken), median(each.painted for each in taken))


def measure_steps(lab: Any, source: str) -> dict[str, Times]:
    """The cells run again for each measurement, so that no frame has been seen before."""
    player, bare = lab.show(source, BARE.format(player=source, frames=STEPS + 1))
    taken: dict[str, list[Times]] = {"player": [], "bare": [], "asleep": []}
    for _ in range(ROUNDS):
        open_again(lab, player)
        taken["player"] += step_through(lab, player)
        taken["bare"] += step_through(lab, bare)
        open_again(lab, player)
        lab.keep_kernel_busy(600)
        taken["asleep"] += step_through(lab, player)
        lab.command("kernelmenu:interrupt")
        lab.page.wait_for_function(f"{KERNEL}.status == 'idle'")
    return {case: medians(times) for case, times in taken.items()}


def open_again(lab: Any, player: Any) -> None:
    lab.run_all()
    player.scroll_into_view_if_needed()
    lab.page.wait_for_timeout(2000)  # The learner looks at the first frame.


def report(what: str, ours: Times, theirs: Times, against: str) -> None:
    print(
        f"  {what}: updated in {ours.updated:.1f} ms, {ours.updated / theirs.updated:.2f}× "
        f"{against}; painted in {ours.painted:.1f} ms, {ours.painted / theirs.painted:.2f}×",
        flush=True,
    )


def seconds_to_open(lab: Any, cell: int) -> float:
    """From running a cell until its new player shows a picture."""
    lab.command("notebook:clear-all-cell-outputs")
    lab.page.evaluate(f"{NOTEBOOK}.content.activeCellIndex = {cell}")
    lab.page.wait_for_timeout(1000)
    start = time.perf_counter()
    lab.command("notebook:run-cell")
    lab.page.wait_for_function("document.querySelector('.cl-live svg.cl')")
    return time.perf_counter() - start


def measure_opening(lab: Any) -> None:
    lab.show("cl.step_decoder('abcd', '01' * 5)", "cl.step_decoder('abcd', '01' * 5000)")
    short, long = [], []
    for _ in range(15):
        short.append(seconds_to_open(lab, cell=1))
        long.append(seconds_to_open(lab, cell=2))
    ratio = median(long) / median(short)
    print(f"Opening on 10,000 bits: {1000 * median(long):.0f} ms, {ratio:.2f}× opening on 10 bits")


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        sync_playwright() as playwright,
        serve(Path(folder)) as server,
        slow_link(urlsplit(server.url).port, ROUND_TRIP) as slow_port,
    ):
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        slow_server = server._replace(url=f"http://127.0.0.1:{slow_port}/")
        for name, source in PLAYERS.items():
            with Lab(browser, server, height=900) as lab:
                near = measure_steps(lab, source)
            with Lab(browser, slow_server, height=900) as lab:
                far = measure_steps(lab, source)
            print(name)
            report("A step", near["player"], near["bare"], "a bare HTML widget")
            report("While the kernel sleeps", near["asleep"], near["player"], "the usual")
            report("Over a slow link", far["player"], near["player"], "the usual")
            report("The bare widget there", far["bare"], near["bare"], "its usual")
        with Lab(browser, server, height=900) as lab:
            measure_opening(lab)
    print(f"Python {sys.version.split()[0]}, {os.cpu_count()} cores")


if __name__ == "__main__":
    main()
