"""One short run in Notebook 7, and one in Firefox."""

import shutil

import pytest
from lab import KERNEL_CONNECTED, PATIENCE_MS, serve, write_notebook
from playwright.sync_api import expect
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

PLAYER = "cl.step_decoder(bits='010 11')"


def test_notebook_7(browser, server):
    write_notebook(server, "seven.ipynb", PLAYER)
    page = browser.new_page(viewport={"width": 1280, "height": 1000})
    page.set_default_timeout(PATIENCE_MS)
    expect.set_options(timeout=PATIENCE_MS)
    page.goto(f"{server.url}notebooks/seven.ipynb?token={server.token}")
    expect(page.locator("#jp-NotebookLogo")).to_be_visible()  # JupyterLab has no such element.
    # The toolbar says "idle" even before there is a kernel, so we ask the kernel's connection.
    page.wait_for_function(KERNEL_CONNECTED)
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.get_by_text("Run All Cells", exact=True).click()

    page.get_by_role("button", name="Flip bit 0").click()
    expect(page.get_by_label("Bits", exact=True)).to_have_value("11011")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".cl-caption")).to_contain_text("Read a 1")
    page.close()


@pytest.fixture
def firefox(monkeypatch):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    driver = shutil.which("geckodriver")
    if not program or not driver:
        pytest.skip("Firefox or geckodriver is absent")
    monkeypatch.setenv("SE_OFFLINE", "true")  # Selenium must download nothing.
    monkeypatch.setenv("no_proxy", "localhost,127.0.0.1")
    options = webdriver.FirefoxOptions()
    options.binary_location = program
    options.add_argument("--headless")
    with webdriver.Firefox(options, webdriver.FirefoxService(driver)) as opened:
        opened.set_window_size(1280, 1000)
        opened.implicitly_wait(PATIENCE_MS / 1000)
        yield opened


@pytest.mark.slow
def test_firefox(firefox, tmp_path):
    def find(selector):
        return firefox.find_element(By.CSS_SELECTOR, selector)

    def click(selector):
        """With the mouse itself. Selenium's own `click` cannot reach into an SVG picture."""
        firefox.execute_script("arguments[0].scrollIntoView({block: 'center'})", find(selector))
        ActionChains(firefox).click(find(selector)).perform()

    def wait_until(script):
        WebDriverWait(firefox, PATIENCE_MS / 1000).until(
            lambda _: firefox.execute_script(f"return {script}")
        )

    with serve(tmp_path) as server:
        write_notebook(server, "fox.ipynb", PLAYER)
        firefox.get(f"{server.url}lab/tree/fox.ipynb?token={server.token}")
        wait_until(KERNEL_CONNECTED)
        wait_until("!document.querySelector('#jupyterlab-splash')")
        firefox.execute_script("jupyterapp.commands.execute('notebook:run-all-cells')")

        click("[aria-label='Flip bit 0, now 0']")
        find("[aria-label='Flip bit 0, now 1']")
        firefox.switch_to.active_element.send_keys(Keys.ARROW_RIGHT)
        wait_until("document.querySelector('.cl-caption').textContent.startsWith('Read a 1')")
        click("[aria-label='The symbol d']")
        wait_until("document.querySelectorAll('.cl-lit').length == 2")
        assert find(".cl-counter").text.startswith("2 of")
