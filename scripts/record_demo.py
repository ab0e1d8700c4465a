"""Records docs/demo.gif from the real widgets in JupyterLab: python scripts/record_demo.py"""

import io
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from PIL import Image
from playwright.sync_api import sync_playwright

from canonlab.course import material

sys.path.insert(0, str(material.ROOT / "tests" / "helpers"))
from lab import Lab, serve

SENTENCE = "abracadabra"


def shots(lab: Any) -> Iterator[tuple[bytes, int]]:
    """Screenshots, each with the milliseconds for which it shows."""

    def press_next(player: Any, times: int, pause: int) -> Iterator[tuple[bytes, int]]:
        for _ in range(times):
            player.get_by_role("button", name="Next").click()
            lab.page.wait_for_timeout(400)
            yield player.screenshot(), pause

    player = lab.open("notebooks/06-mincw-decoder.ipynb").run_all().players().first
    list(press_next(player, 6, 0))
    yield from press_next(player, 1, 1500)
    field = player.get_by_label("Your text")
    for letter in SENTENCE:
        field.press(letter)
        yield player.screenshot(), 110
    field.press("Enter")
    yield from press_next(player, 19, 550)
    player = lab.open("notebooks/05-half-of-successor.ipynb").run_all().players().first
    yield from press_next(player, 12, 800)
    yield from press_next(player, 1, 2500)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        with (
            serve(Path(folder)) as server,
            Lab(browser, server, height=900, reduced_motion="reduce") as lab,
        ):
            pngs, pauses = zip(*shots(lab))
    images = [Image.open(io.BytesIO(png)).convert("RGB") for png in pngs]
    first, *rest = (image.crop((0, 0, *images[0].size)).quantize(96) for image in images)
    path = material.ROOT / "docs" / "demo.gif"
    first.save(path, save_all=True, append_images=rest, duration=list(pauses), loop=0)


if __name__ == "__main__":
    main()
