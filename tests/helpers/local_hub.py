"""Runs a real JupyterHub on loopback, with the configuration in hub/."""

import os
import socket
import subprocess
import sys
import time
import urllib.error
from contextlib import contextmanager, suppress

from lab import LOOPBACK

from canonlab.course import material

# A test should not make accounts on the machine. So it adds these lines to the shipped file: any
# name can log in, and gets a temporary home folder.
WITHOUT_ACCOUNTS = """
c.JupyterHub.authenticator_class = "dummy"
c.Authenticator.allow_all = True
c.DummyAuthenticator.password = {password!r}
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.args += ["--allow-root", "--LabApp.expose_app_in_browser=True"]
c.JupyterHub.port = {public}
c.JupyterHub.hub_port = {private}
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{proxy}"
"""
PASSWORD = os.urandom(12).hex()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running_hub(folder):
    ports = {"public": free_port(), "private": free_port(), "proxy": free_port()}
    shipped = (material.ROOT / "hub" / "jupyterhub_config.py").read_text("utf-8")
    added = WITHOUT_ACCOUNTS.format(password=PASSWORD, homes=f"{folder}/{{username}}", **ports)
    (folder / "config.py").write_text(shipped + added, "utf-8")
    address = f"http://127.0.0.1:{ports['public']}"
    command = [sys.executable, "-m", "jupyterhub", "-f", "config.py"]
    with (
        open(folder / "log.txt", "wb") as log,
        subprocess.Popen(command, cwd=folder, stdout=log, stderr=log) as hub,
    ):
        try:
            for _ in range(1200):
                assert hub.poll() is None, (folder / "log.txt").read_text("utf-8")
                with suppress(urllib.error.URLError), LOOPBACK.open(f"{address}/hub/login"):
                    break
                time.sleep(0.1)
            yield address
        finally:
            hub.terminate()  # It then stops its proxy and the students' servers.


def log_in(page, address, name):
    page.goto(address)
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
