"""Runs a lesson's code in this process, to get at the pictures and players that it shows."""

import ast
import tempfile
from contextlib import chdir
from functools import cache
from xml.etree import ElementTree

from canonlab import CanonlabError
from canonlab.course import material, running
from canonlab.drawing.picture import Picture
from canonlab.player.player import Player
from canonlab.player.session import Session

LESSONS = material.notebooks("notebooks")


def stem(path):
    return path.stem


@cache
def shown(path):
    """Each picture or player that a cell ends with, by the cell's last line."""
    found, names = [], {"__name__": "lesson"}
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for cell in running.read(path).cells:
            if cell.cell_type == "code":
                body = ast.parse(cell.source).body
                last = body.pop().value if body and isinstance(body[-1], ast.Expr) else None
                exec(compile(ast.Module(body, []), path.name, "exec"), names)
                result = last and eval(compile(ast.Expression(last), path.name, "eval"), names)
                if isinstance(result, Picture | Player):
                    found.append((ast.unparse(last)[:70], result))
    return found


def sample(thing, most):
    """A picture, or up to this many of a player's frames, the first and last among them."""
    if isinstance(thing, Picture):
        return {0: thing}
    indices = {i * (len(thing) - 1) // (most - 1) for i in range(most)}
    return {i: thing.picture(i) for i in sorted(indices)}


def targets(player, index=0):
    """The key of each place that can be clicked in a frame, by its label."""
    buttons = ElementTree.fromstring(player.frame(index)).findall(".//*[@role='button']")
    return {button.get("aria-label"): button.get("data-key") for button in buttons}


def click(player, words, index=0):
    """Click the one place whose label has these words. The result is the frame that then shows."""
    (key,) = [key for label, key in targets(player, index).items() if words in label]
    reply = Session(player).answer({"kind": "click", "index": index, "key": key})
    if "error" in reply:
        raise CanonlabError(reply["error"])
    return reply["film"]["start"]


# Text that leaves its picture, is too small to read, or lies on other text.
FLAWS = """() => [...document.querySelectorAll('section')].flatMap(section => {
  const svg = section.querySelector('svg').getBoundingClientRect(), flaws = [];
  const texts = [...section.querySelectorAll('text')].filter(t => t.textContent.trim()).map(t => {
    const {left, right, top, bottom, height} = t.getBoundingClientRect();
    const size = parseFloat(getComputedStyle(t.firstElementChild ?? t).fontSize);
    const slack = Math.min(height, 2 * size) * 0.22;
    return {words: t.textContent, left, right, top: top + slack, bottom: bottom - slack, size};
  });
  texts.forEach((a, i) => {
    if (Math.max(svg.left - a.left, a.right - svg.right, svg.top - a.top,
                 a.bottom - svg.bottom) > 1)
      flaws.push(`"${a.words}" is clipped`);
    if (a.size < 9) flaws.push(`"${a.words}" is tiny`);
    for (const b of texts.slice(0, i))
      if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1.5
          && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1.5)
        flaws.push(`"${a.words}" overlaps "${b.words}"`);
  });
  return flaws.map(flaw => `${section.id}: ${flaw}`);
})"""


def flaws(browser, pictures):
    """What Chromium finds wrong with these pictures, which are given by name."""
    page = browser.new_page(reduced_motion="reduce")
    page.set_content("".join(f"<section>{picture.svg}</section>" for picture in pictures.values()))
    page.evaluate(
        "names => document.querySelectorAll('section').forEach((s, i) => s.id = names[i])",
        list(pictures),
    )
    found = page.evaluate(FLAWS)
    page.close()
    return found
