"""Opens JupyterLab on a copy of the course."""

import difflib
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from canonlab.core.errors import CanonlabError

FIRST_PAGE = "/lab/tree/notebooks/00-start-here.ipynb"
# By default an upload of more than 10 MB is lost without a word.
LARGE_UPLOADS = '--ServerApp.tornado_settings={"websocket_max_message_size": 100000000}'


def launch(folder: Path, extra: Sequence[str]) -> None:
    """Serve on loopback, with Jupyter's own token. Options in `extra` replace the defaults."""
    from jupyterlab.labapp import LabApp

    folder = folder.resolve()
    given = {_setting(option) for option in extra}
    defaults = ["--ip=127.0.0.1", "--allow-root", LARGE_UPLOADS]
    defaults.append(f"--LabApp.default_url={FIRST_PAGE}")
    if not {"root_dir", "notebook_dir"} & given:
        defaults += _folder_options(folder)
    headless = sys.platform == "linux" and not {"DISPLAY", "WAYLAND_DISPLAY"} & set(os.environ)
    if headless and not {"open_browser", "browser"} & given:
        defaults.append("--no-browser")
    options = [option for option in defaults if _setting(option) not in given]
    os.chdir(folder)
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"  # So that the kernel is the one with canonlab.
    LabApp.launch_instance(argv=[*options, *extra])  # type: ignore[no-untyped-call]


def _folder_options(folder: Path) -> list[str]:
    """The user's own Jupyter configuration may name another folder, in any of these settings."""
    return [
        f"--ServerApp.root_dir={folder}",
        f"--FileContentsManager.root_dir={folder}",
        f"--ServerApp.preferred_dir={folder}",
        f"--FileContentsManager.preferred_dir={folder}",
    ]


def _setting(option: str) -> str:
    """What an option sets: "allow_root" for --allow-root, and for --ServerApp.allow_root=True."""
    name = option.split("=")[0].split(".")[-1]
    return name.lstrip("-").replace("-", "_")


def check_options(extra: Sequence[str], own: Sequence[str], folder: Path) -> None:
    """Refuse what is neither one of our `own` options nor one of Jupyter's.

    Jupyter would only warn about it, and by then a mistyped --no-solutions has done its harm.
    """
    if not extra:
        return
    from jupyter_server.serverapp import ServerApp
    from jupyterlab.labapp import LabApp

    lab, server = LabApp(), ServerApp()
    flags = {*lab.flags, *server.flags, "help-all", "version"}
    take_a_value = {*lab.aliases, *server.aliases}
    words = list(extra)
    while words:
        word = words.pop(0)
        name = word.split("=")[0].lstrip("-").replace("_", "-")
        if not word.startswith("-"):
            if word.endswith(".ipynb") or (folder / word).exists():  # Jupyter will open it.
                continue
        elif name in flags:
            continue
        elif name in take_a_value or (name[:1].isupper() and "." in name):  # --Class.setting
            if "=" not in word:
                if not words or words[0].startswith("--"):
                    raise CanonlabError(f"{word} needs a value. Write it as {word}=VALUE.")
                words.pop(0)
            continue
        known = [*own, *(f"--{option}" for option in sorted(flags | take_a_value))]
        similar = difflib.get_close_matches(f"--{name}", known, n=1)
        advice = f"Did you mean {similar[0]}?" if similar else "See canonlab start --help."
        raise CanonlabError(f"There is no option {word}, so nothing was done. {advice}")
