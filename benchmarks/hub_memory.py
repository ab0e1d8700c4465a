"""The memory that one student needs on a hub: python benchmarks/hub_memory.py

It needs Linux, Chromium, configurable-http-proxy, and what `python3 start.py test` installs.
"""

import shutil
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil
from playwright.sync_api import sync_playwright

from canonlab.course import material

sys.path.insert(0, str(material.ROOT / "tests" / "helpers"))
from lab import Lab, Server
from local_hub import log_in, running_hub

WORK = [  # The solutions stand for exercises that the student has answered.
    ["notebooks/00-start-here.ipynb"],
    ["notebooks/06-mincw-decoder.ipynb", "solutions/06-mincw-decoder.ipynb"],
    ["notebooks/11-fast-decoding.ipynb", "solutions/11-fast-decoding.ipynb"],
]


def megabytes(server: psutil.Process) -> float:
    """The resident size of the student's server, its kernels, and the checks that they run."""
    total = 0
    for process in [server, *server.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6


def peak_while_running(lab: Lab, server: psutil.Process, notebooks: list[str]) -> float:
    samples = []
    finished = threading.Event()

    def sample() -> None:
        while not finished.wait(0.02):
            samples.append(megabytes(server))

    threading.Thread(target=sample, daemon=True).start()
    for notebook in notebooks:
        lab.open(notebook).run_all()
    finished.set()
    return max(samples)


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        running_hub(Path(folder)) as address,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        lab = Lab(browser, Server(f"{address}/user/student/", token="", course=None))
        log_in(lab.page, address, "student")
        lab.page.wait_for_selector(".jp-Notebook")
        ours = psutil.Process().children(recursive=True)
        server = next(p for p in ours if "jupyterhub-singleuser" in " ".join(p.cmdline()))
        for notebooks in WORK:
            time.sleep(3)  # So that the page has heard of every kernel.
            lab.page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
            alone = megabytes(server)
            peak = peak_while_running(lab, server, notebooks)
            print(f"{peak:4.0f} MB, {peak / alone:.1f}× the server alone: {', '.join(notebooks)}")


if __name__ == "__main__":
    main()
