"""Every lesson runs in JupyterLab, and every slide fits 1280×720."""

import pytest
from lessons import LESSONS, stem

from canonlab.course import running


@pytest.mark.parametrize("lesson", LESSONS, ids=stem)
def test_every_slide_fits(lab, lesson):
    lab.open(f"notebooks/{lesson.name}").run_all()
    assert lab.page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    assert lab.page.locator("mjx-merror").count() == 0
    assert lab.players().count() > 0
    slides = list(lab.slides())
    assert [s["text"] for s in slides if s["hidden"] > 1 or s["sideways"] > 1] == []
    meant = {
        cell.id
        for cell in running.read(lesson).cells
        if cell.metadata.get("slideshow", {}).get("slide_type") not in ("skip", "notes")
    }
    assert {cell for slide in slides for cell in slide["cells"]} == meant


def test_a_slide_that_is_too_tall_is_found(lab, server):
    notebook = running.read(LESSONS[0])
    notebook.cells[0].source += "\n\nmore" * 30
    (server.course / "tall.ipynb").write_text(running.as_text(notebook), "utf-8")
    assert next(iter(lab.open("tall.ipynb").slides()))["hidden"] > 100
    lab.command("deck:stop")
