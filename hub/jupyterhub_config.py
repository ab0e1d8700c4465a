"""A JupyterHub on which a student logs in, and lands in chapter 00 of their own copy.

Run `jupyterhub -f jupyterhub_config.py` as root. The steps are in docs/hub.md.
"""

import os
import sys

from canonlab.course.launch import FIRST_PAGE

c = get_config()  # type: ignore[name-defined]  # noqa: F821  # JupyterHub provides this function.

# Students log in with their accounts on this machine, if they are in this group.
c.Authenticator.allowed_groups = {"students"}

# The hub listens on this machine only. Put a web server with HTTPS in front of it.
c.JupyterHub.ip = "127.0.0.1"

# Each time a student's server starts, make or upgrade their copy first. If that fails, on a full
# disk for example, the server still starts, so that they can reach their files.
c.Spawner.cmd = [
    "/bin/sh",
    "-c",
    'canonlab start "$HOME/my-course" --no-launch; exec jupyterhub-singleuser "$@"',
    "sh",  # This fills $0. JupyterHub adds Spawner.args, which become "$@".
]
c.Spawner.notebook_dir = "~/my-course"
c.Spawner.default_url = FIRST_PAGE
c.Spawner.http_timeout = 120  # Seconds. A whole class may log in at the same moment.

# Students get the hub's own Python environment, in notebooks and in terminals.
c.Spawner.environment = {
    "PATH": os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"],
    "JUPYTER_PREFER_ENV_PATH": "1",
}
c.Spawner.args = [
    # A closed notebook keeps its kernel, and its memory. End such a kernel after an idle hour.
    "--MappingKernelManager.cull_idle_timeout=3600",
    # The usual terminal is a login shell, which resets PATH and so loses the command canonlab.
    '--ServerApp.terminado_settings={"shell_command": ["/bin/bash"]}',
]
