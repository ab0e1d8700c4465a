"""Drives real JupyterLab in headless Chromium, for tests, benchmarks and screenshots."""

import json
import os
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager, suppress
from typing import NamedTuple
from urllib.parse import urlsplit

import nbformat

LOOPBACK = urllib.request.build_opener(urllib.request.ProxyHandler({}))  # Never through a proxy.


class Server(NamedTuple):
    url: str
    token: str
    course: object  # The folder that it serves.


@contextmanager
def serve(folder, python=sys.executable, options=()):
    """`canonlab start` on the working copy `folder/course`, with settings of its own."""
    settings = folder / "settings" / "@jupyterlab"
    for plugin, values in {
        "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    }.items():
        path = settings / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values), "utf-8")
    homes = {
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTER_RUNTIME_DIR": "runtime",
        "JUPYTER_DATA_DIR": "data",
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
        "IPYTHONDIR": "ipython",
    }
    environment = os.environ | {name: str(folder / home) for name, home in homes.items()}
    command = [python, "-m", "canonlab", "start", "course", "--no-browser", "--port=0"]
    command += ["--expose-app-in-browser", "--JupyterNotebookApp.expose_app_in_browser=True"]
    command += ["--LabApp.extension_manager=readonly", *options]
    with (
        open(folder / "log.txt", "wb") as log,
        subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log) as child,
    ):
        try:
            yield _announced(folder, child)
        finally:
            child.terminate()


def listening(url):
    """Jupyter announces its address before it opens the port, so an address alone is not enough."""
    address = urlsplit(url)
    with socket.socket() as probe:
        return probe.connect_ex((address.hostname, address.port)) == 0


def _announced(folder, child):
    for _ in range(1200):
        assert child.poll() is None, (folder / "log.txt").read_text("utf-8")
        for path in (folder / "runtime").glob("jpserver-*.json"):
            with suppress(json.JSONDecodeError):  # It may be half written.
                info = json.loads(path.read_bytes())
                if listening(info["url"]):
                    return Server(info["url"], info["token"], folder / "course")
        time.sleep(0.1)
    raise TimeoutError("JupyterLab did not start")


def write_notebook(server, name, *sources):
    """A notebook that imports canonlab, and then has each of these cells on a slide of its own."""
    cells = [
        nbformat.v4.new_code_cell(source, metadata={"slideshow": {"slide_type": "slide"}})
        for source in ("import canonlab as cl", *sources)
    ]
    notebook = nbformat.v4.new_notebook(cells=cells)
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, server.course / name)


PATIENCE_MS = 120_000
# Playwright's own time limit does not cover a script, so a stuck cell would hang the whole run.
COMMAND = """async ([name, args, milliseconds]) => {
  const tooLate = new Promise((_, reject) => {
    setTimeout(() => reject(new Error(`${name} did not finish`)), milliseconds);
  });
  await Promise.race([jupyterapp.commands.execute(name, args), tooLate]);
}"""
NOTEBOOK = "jupyterapp.shell.currentWidget"
KERNEL = f"{NOTEBOOK}.sessionContext.session.kernel"
KERNEL_CONNECTED = (
    f"window.jupyterapp && {NOTEBOOK}?.sessionContext?.session?.kernel?.connectionStatus"
    " == 'connected'"
)
# A widget is drawn some time after its cell has finished.
PLAYERS_SHOWN = f"""() => {{
  const outputs = {NOTEBOOK}.content.model.toJSON().cells.flatMap(cell => cell.outputs ?? []);
  const widgets = outputs.filter(o => o.data?.['application/vnd.jupyter.widget-view+json']);
  const drawn = document.querySelectorAll('.cl-live:has(svg.cl)');
  return drawn.length == widgets.length;
}}"""
# The cells in view on the present slide, and how many pixels of them are cut off.
SLIDE = f"""() => {{
  const cells = {NOTEBOOK}.content.widgets.filter(cell => cell.node.offsetHeight > 0);
  const boxes = cells.map(cell => cell.node.getBoundingClientRect());
  const wide = '.jp-RenderedHTMLCommon, .jp-OutputArea-output, .cm-scroller, .cl-picture, pre';
  const inside = cells.flatMap(cell => [...cell.node.querySelectorAll(wide)]);
  const view = {NOTEBOOK}.content.outerNode.getBoundingClientRect();
  const above = Math.max(view.top, 0) - Math.min(...boxes.map(box => box.top));
  const below = Math.max(...boxes.map(box => box.bottom)) - Math.min(view.bottom, innerHeight);
  return {{
    cells: cells.map(cell => cell.model.id),
    text: cells[0].model.sharedModel.getSource().slice(0, 50),
    hidden: Math.max(above, 0) + Math.max(below, 0),
    sideways: Math.max(0, ...inside.map(e => e.clientWidth && e.scrollWidth - e.clientWidth)),
  }};
}}"""


class Lab:
    """One browser tab."""

    def __init__(self, browser, server, width=1280, height=720, **options):
        self.server = server
        self.page = browser.new_page(viewport={"width": width, "height": height}, **options)
        self.page.set_default_timeout(PATIENCE_MS)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            self.page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
        finally:
            self.page.close()

    def command(self, name, **arguments):
        self.page.evaluate(COMMAND, [name, arguments, PATIENCE_MS])

    def open(self, path):
        self.page.goto(f"{self.server.url}lab?reset&token={self.server.token}")
        self.page.wait_for_selector(".jp-Launcher")
        self.command("docmanager:open", path=path)
        self.page.wait_for_function(KERNEL_CONNECTED)
        self.page.evaluate("jupyterapp.shell.collapseLeft()")
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")
        return self

    def run_all(self):
        self.command("notebook:run-all-cells")
        self.page.wait_for_function(PLAYERS_SHOWN, polling=100)
        return self

    def show(self, *sources):
        """Run these cells in a new notebook, and return the players that they show."""
        write_notebook(self.server, "shown.ipynb", *sources)
        return self.open("shown.ipynb").run_all().players().all()

    def keep_kernel_busy(self, seconds):
        """Start a long sleep in the kernel, and return as soon as it has begun."""
        code = f"import time; print('asleep', flush=True); time.sleep({seconds})"
        self.page.evaluate(
            f"""code => new Promise(begun => {{
              {KERNEL}.requestExecute({{code}}).onIOPub = message => {{
                if (message.header.msg_type == 'stream') begun();
              }};
            }})""",
            code,
        )

    def dark(self, on=True):
        self.command("apputils:change-theme", theme=f"JupyterLab {'Dark' if on else 'Light'}")
        self.page.wait_for_selector(
            f"[data-jp-theme-light={str(not on).lower()}]", state="attached"
        )
        self.page.wait_for_selector("#jupyterlab-splash", state="detached")

    def players(self):
        return self.page.locator(".cl-live")

    def slides(self):
        """Present the notebook, and yield the measurements of each slide while it is in view."""
        starts = self.page.evaluate(
            f"""{NOTEBOOK}.content.widgets.flatMap((cell, i) => ['slide', 'subslide']
            .includes(cell.model.getMetadata('slideshow')?.slide_type) ? [i] : [])"""
        )
        self.command("deck:start")
        for index in starts:
            self.page.evaluate(f"{NOTEBOOK}.content.activeCellIndex = {index}")
            self.page.wait_for_function(f"{NOTEBOOK}.content.widgets[{index}].node.offsetHeight")
            self.page.wait_for_timeout(250)
            yield self.page.evaluate(SLIDE)
        self.command("deck:stop")
