"""Records docs/demo.gif from the real widgets in JupyterLab: python scripts/record_demo.py"""

import io
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any

from PIL import Image
from playwright.sync_api import sync_playwright

from canonlab.course import material

sys.path.insert(0, str(material.ROOT / "tests" / "helpers"))
from lab import Lab, serve

# A screenshot has no mouse pointer, so the page draws one.
POINTER = """() => {
  const pointer = document.createElement('div');
  pointer.style = 'position:fixed; z-index:9999; pointer-events:none';
  pointer.innerHTML = `<svg width="26" height="26" viewBox="3 1 14 14">
    <path d="M4 2v11l3-3 2 4 2-1-2-4h4z" fill="black" stroke="white" stroke-width="0.8"/></svg>`;
  document.body.append(pointer);
  addEventListener('mousemove', event => {
    pointer.style.left = `${event.clientX}px`;
    pointer.style.top = `${event.clientY}px`;
  }, true);
}"""
# Stops every motion in the picture at so many milliseconds from its start.
FREEZE = """(player, time) => player.getAnimations({subtree: true}).forEach(motion => {
  motion.pause();
  motion.currentTime = time;
})"""
TICK = 60  # Milliseconds for which one image of a movement shows.


class Recorder:
    """Works a player with the mouse, and keeps each screenshot with the time for which it shows."""

    def __init__(self, lab: Any) -> None:
        self.page = lab.page
        self.mouse_at = (640.0, 450.0)
        self.pngs: list[bytes] = []
        self.milliseconds: list[int] = []
        self.player: Any = None

    def turn_to(self, player: Any) -> None:
        self.player = player
        player.evaluate("player => player.scrollIntoView({block: 'center'})")
        self.page.wait_for_timeout(1000)
        self.page.mouse.move(*self.mouse_at)
        self.shoot(900)

    def shoot(self, milliseconds: int) -> None:
        self.pngs.append(self.page.screenshot(clip=self.player.bounding_box()))
        self.milliseconds.append(milliseconds)

    def point_at(self, name: str, role: str = "button") -> None:
        box = self.player.get_by_role(role, name=name).bounding_box()
        x, y = self.mouse_at
        self.mouse_at = (box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        dx, dy = self.mouse_at[0] - x, self.mouse_at[1] - y
        for share in (0.2, 0.5, 0.8, 0.95, 1):
            self.page.mouse.move(x + share * dx, y + share * dy)
            self.shoot(TICK)
        self.shoot(300)

    def click(self, name: str, pause: int, times: int = 1) -> None:
        self.point_at(name)
        for _ in range(times):
            self.page.mouse.click(*self.mouse_at)
            self.page.wait_for_timeout(900)
            self.shoot(pause)

    def click_and_watch_it_slide(self, name: str) -> None:
        self.point_at(name)
        self.page.mouse.click(*self.mouse_at)
        self.player.locator(".moving").first.wait_for(state="attached")
        for time in range(0, 1201, TICK):  # The nodes slide, and then the edges come back.
            self.player.evaluate(FREEZE, time)
            self.shoot(TICK)
        self.shoot(1800)


def record(lab: Any) -> Recorder:
    puzzle, decoder, proof = lab.show(
        "cl.swap_puzzle()", "cl.step_decoder(bits='010 101 11')", "cl.prove('half-of-successor')"
    )
    lab.page.evaluate(POINTER)
    recorder = Recorder(lab)

    recorder.turn_to(puzzle)
    recorder.click("Choose leaf t", pause=700)
    recorder.click_and_watch_it_slide("Choose node 8")

    recorder.turn_to(decoder)
    recorder.click("Next", pause=500, times=8)
    recorder.click("Last", pause=900)
    recorder.click("Flip bit 2,", pause=1600)
    recorder.point_at("The symbol a", role="img")
    recorder.shoot(1200)

    recorder.turn_to(proof)
    recorder.click("Choose depth 3", pause=900)
    recorder.click("Next", pause=850, times=13)
    recorder.shoot(1800)
    return recorder


def on_white(image: Image.Image, size: tuple[int, int]) -> Image.Image:
    """The players differ a little in height, but a GIF has only one size."""
    paper = Image.new("RGB", size, "white")
    paper.paste(image)
    return paper


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        with serve(Path(folder)) as server, Lab(browser, server, height=900) as lab:
            recorder = record(lab)
    images = [Image.open(io.BytesIO(png)).convert("RGB") for png in recorder.pngs]
    size = (max(image.width for image in images), max(image.height for image in images))
    first, *rest = (on_white(image, size).quantize(96) for image in images)
    path = material.ROOT / "docs" / "demo.gif"
    first.save(path, save_all=True, append_images=rest, duration=recorder.milliseconds, loop=0)


if __name__ == "__main__":
    main()
