"""Opens JupyterLab on a copy of the course."""

import difflib
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from canonlab.core.errors import CanonlabError

FIRST_PAGE = "/lab/tree/notebooks/00-start-here.ipynb"


def launch(folder: Path, extra: Sequence[str]) -> None:
    """Serve on loopback, with Jupyter's own token. Options in `extra` replace the defaults."""
    from jupyterlab.labapp import LabApp

    folder = folder.resolve()
    given = {_setting(option) for option in extra}
    defaults = [option for option in _defaults(folder, given) if _setting(option) not in given]
    os.chdir(folder)
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"  # So that the kernel is the one with canonlab.
    LabApp.launch_instance(argv=[*defaults, *extra])  # type: ignore[no-untyped-call]


def _defaults(folder: Path, given: set[str]) -> list[str]:
    """Our options for Jupyter. `given` holds the settings that the user has chosen."""
    defaults = [
        "--ip=127.0.0.1",
        "--allow-root",
        f"--LabApp.default_url={FIRST_PAGE}",
    ]
    if "root_dir" not in given and "notebook_dir" not in given:
        defaults += _folder_options(folder)
    if not _has_screen() and "open_browser" not in given and "browser" not in given:
        defaults.append("--no-browser")
    return defaults


def _has_screen() -> bool:
    """Whether a browser can open here. On a Linux server it often cannot."""
    return sys.platform != "linux" or "DISPLAY" in os.environ or "WAYLAND_DISPLAY" in os.environ


def _folder_options(folder: Path) -> list[str]:
    """The user's own Jupyter configuration may name another folder, in any of these settings."""
    return [
        f"--ServerApp.root_dir={folder}",
        f"--FileContentsManager.root_dir={folder}",
        f"--ServerApp.preferred_dir={folder}",
        f"--FileContentsManager.preferred_dir={folder}",
    ]


def _setting(option: str) -> str:
    """The name of what an option sets, however the option is written.

    >>> _setting("--allow-root"), _setting("--ServerApp.allow_root=True")
    ('allow_root', 'allow_root')
    """
    name = option.split("=")[0].split(".")[-1]
    return name.lstrip("-").replace("-", "_")


def check_options(extra: Sequence[str], own: Sequence[str], folder: Path) -> None:
    """Refuse what is neither one of our `own` options nor one of Jupyter's.

    Jupyter would only warn about it, and by then a mistyped --no-solutions has done its harm.
    """
    if not extra:
        return
    flags, options_with_value = _jupyter_options()
    jupyter_names = sorted(flags | options_with_value)
    known = [*own, *(f"--{name}" for name in jupyter_names)]

    remaining = list(extra)
    while remaining:
        word = remaining.pop(0)
        name = _option_name(word)
        if not word.startswith("-"):
            is_file_to_open = word.endswith(".ipynb") or (folder / word).exists()
            if not is_file_to_open:
                raise _no_such_option(word, known)
        elif name in flags:
            continue
        elif name in options_with_value or _is_class_setting(name):
            if "=" not in word:  # Then the next word must be its value.
                if not remaining or remaining[0].startswith("--"):
                    raise CanonlabError(f"{word} needs a value. Write it as {word}=VALUE.")
                remaining.pop(0)
        else:
            raise _no_such_option(word, known)


def _jupyter_options() -> tuple[set[str], set[str]]:
    """The names of Jupyter's options: those that take no value, and those that take one."""
    from jupyter_server.serverapp import ServerApp
    from jupyterlab.labapp import LabApp

    lab = LabApp()
    server = ServerApp()
    flags = {*lab.flags, *server.flags, "help-all", "version"}
    options_with_value = {*lab.aliases, *server.aliases}
    return flags, options_with_value


def _option_name(word: str) -> str:
    """An option's name, as Jupyter lists it.

    >>> _option_name("--log_level=DEBUG")
    'log-level'
    """
    return word.split("=")[0].lstrip("-").replace("_", "-")


def _is_class_setting(name: str) -> bool:
    """Whether the name is like ServerApp.port. Jupyter takes any setting in this form."""
    return "." in name and name[0].isupper()


def _no_such_option(word: str, known: list[str]) -> CanonlabError:
    similar = difflib.get_close_matches(f"--{_option_name(word)}", known, n=1)
    advice = f"Did you mean {similar[0]}?" if similar else "See canonlab start --help."
    return CanonlabError(f"There is no option {word}, so nothing was done. {advice}")
