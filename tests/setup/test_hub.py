"""The configuration in hub/, on a real JupyterHub on loopback."""

import shutil
import sys

import pytest
from lab import PATIENCE_MS
from local_hub import log_in, running_hub
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def homes(tmp_path_factory):
    return tmp_path_factory.mktemp("hub")


@pytest.fixture(scope="module")
def students(browser, homes):
    """For each of two students, the page that they see after they log in."""
    if sys.platform != "linux" or not shutil.which("configurable-http-proxy"):
        pytest.skip("JupyterHub needs Linux and configurable-http-proxy")
    with running_hub(homes) as address:
        pages = {name: browser.new_page() for name in ("student1", "student2")}
        for name, page in pages.items():
            page.set_default_timeout(PATIENCE_MS)
            log_in(page, address, name)
        yield pages
        for page in pages.values():
            page.close()


def shows(locator, text):
    expect(locator).to_contain_text(text, timeout=PATIENCE_MS)


def test_two_students_land_in_chapter_00_of_their_own_copies_and_run_a_cell(students, homes):
    for name, page in students.items():
        shows(page.locator("#jp-main-statusbar"), "Idle")
        assert f"/user/{name}/lab/tree/notebooks/00-start-here.ipynb" in page.url
        cell = page.locator(".jp-CodeCell").first
        cell.locator(".cm-content").click()
        page.keyboard.press("Control+End")
        page.keyboard.insert_text(f"\nimport os; print({name!r}, 'is in', os.getcwd())")
        page.keyboard.press("Control+Enter")
        shows(cell.locator(".jp-OutputArea"), f"{name} is in {homes / name}/my-course/notebooks")
        with page.expect_response(
            lambda response: response.request.method == "PUT" and "/contents/" in response.url
        ):
            page.keyboard.press("Control+s")
    for name in students:
        saved = (homes / name / "my-course/notebooks/00-start-here.ipynb").read_text("utf-8")
        assert [other for other in students if f"print({other!r}" in saved] == [name]


def test_an_upload_too_large_for_one_message_arrives(students, tmp_path):
    page = students["student1"]
    shows(page.locator("#jp-main-statusbar"), "Idle")
    cell = page.locator(".jp-CodeCell").first
    cell.locator(".cm-content").click()
    page.keyboard.press("Control+End")
    page.keyboard.insert_text("\nimport canonlab; canonlab.explore_trees()")
    page.keyboard.press("Control+Enter")
    (tmp_path / "large.txt").write_bytes(b"a" * 11_000_000 + b"bb")
    cell.locator("input[type=file]").set_input_files(tmp_path / "large.txt")
    expect(cell.get_by_label("or weights")).to_have_value("a:11000000 b:2", timeout=PATIENCE_MS)


def test_a_student_cannot_open_another_students_server(students):
    page = students["student1"]
    shows(page.locator("#jp-main-statusbar"), "Idle")
    shows(students["student2"].locator("#jp-main-statusbar"), "Idle")
    hub = page.url.split("/user/")[0]
    assert page.request.get(f"{hub}/user/student1/lab").status == 200
    assert page.request.get(f"{hub}/user/student2/lab").status == 403


def test_a_terminal_finds_the_command(students, homes):
    page = students["student2"]
    shows(page.locator("#jp-main-statusbar"), "Idle")
    page.keyboard.press("Control+Shift+L")
    page.locator(".jp-LauncherCard", has_text="Terminal").click()
    page.locator(".jp-Terminal").click()
    page.keyboard.type("canonlab start ~/second-copy --no-launch\n", delay=50)
    copied = homes / "student2" / "second-copy" / "notebooks"
    for _ in range(600):
        if copied.exists():
            break
        page.wait_for_timeout(100)
    assert copied.exists()
