"""Start the course: `python3 start.py [Jupyter options]`, or `python3 start.py test [options]`."""

from __future__ import annotations  # So that an old Python gets as far as our message.

import hashlib
import os
import shutil
import signal
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENV = ROOT / ".venv"
PYTHON = ENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
STAMP = ENV / "installed.txt"  # Written last of all, so it says that the install is complete.
LOG = ENV / "install.log"
LONGEST_WINDOWS_ROOT = 97  # Windows allows 259 characters, and JupyterLab's files add 162.

# This stands in for the package inside .venv. pip's own way to point at a clone is a .pth file,
# but Python skips one that macOS has hidden, and on Windows it may misread a name such as Zoë.
FORWARDER = '''"""Made by start.py. It loads canonlab from the clone, so it follows `git pull`."""
import importlib.util
import pathlib
import sys

clone = pathlib.Path(sys.prefix).parent  # sys.prefix is the folder .venv.
spec = importlib.util.spec_from_file_location("canonlab", clone / "canonlab" / "__init__.py")
sys.modules["canonlab"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["canonlab"])
'''


def wheels_only(platform: str, version: tuple[int, ...]) -> list[str]:
    """Options that make pip take an older release, rather than one that it must compile."""
    if platform == "win-arm64" and version == (3, 11):
        # PyYAML has no wheel there. Without a compiler, it installs as plain Python.
        return ["--only-binary=:all:", "--no-binary=pyyaml"]
    return ["--only-binary=:all:"]


def path_is_too_long() -> bool:
    if sys.platform == "win32" and len(str(ROOT)) > LONGEST_WINDOWS_ROOT:
        import winreg

        settings = r"SYSTEM\CurrentControlSet\Control\FileSystem"
        try:
            with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, settings) as key:
                return not winreg.QueryValueEx(key, "LongPathsEnabled")[0]
        except OSError:  # Nobody has switched long paths on.
            return True
    return False


def install(extras: str) -> None:
    """Make sure that .venv holds what the course needs."""
    home = f"{ROOT.as_uri()}\n{sys.version}\n"
    recipe = (ROOT / "pyproject.toml").read_bytes() + FORWARDER.encode()
    wanted = home + hashlib.sha256(recipe).hexdigest()
    found = STAMP.read_text("utf-8", "replace") if STAMP.exists() and PYTHON.exists() else ""
    if found in (wanted + extras, wanted + "[test]"):
        return
    if path_is_too_long():
        sys.exit(
            f"The path {ROOT} is too long for Windows: the limit is {LONGEST_WINDOWS_ROOT} "
            "characters.\nMove this folder, for example to C:\\canonlab, and run this again."
        )

    print("Installing into the folder .venv. This takes a few minutes, once.")
    print("1/3 Preparing Python ...", flush=True)
    is_running_from_it = Path(sys.prefix).resolve() == ENV.resolve()
    if found.startswith(home) or is_running_from_it:
        STAMP.write_text(home, "utf-8")  # The environment can stay. Only its packages are old.
    else:  # It is half made, or it was made for another folder or another Python.
        STAMP.unlink(missing_ok=True)
        venv.create(ENV, clear=True, with_pip=True, symlinks=os.name != "nt")

    print("2/3 Fetching JupyterLab and the other packages (the slow step) ...", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--no-input"]
    pip += wheels_only(sysconfig.get_platform(), sys.version_info[:2])
    with LOG.open("wb") as log:
        done = subprocess.run([*pip, f".{extras}"], cwd=ROOT, stdout=log, stderr=log)
    if done.returncode != 0:
        sys.stderr.buffer.write(LOG.read_bytes())
        sys.exit(
            f"\nThe install failed. The lines above say why, and are saved in {LOG}.\n"
            "Check your internet connection and your free disk space, then run this again."
        )

    print("3/3 Connecting it to this folder ...", flush=True)
    package = Path(sysconfig.get_path("purelib", "venv", {"base": str(ENV)}), "canonlab")
    shutil.rmtree(package)  # pip's copy would be out of date after the next `git pull`.
    package.mkdir()
    (package / "__init__.py").write_text(FORWARDER, "utf-8")
    STAMP.write_text(wanted + extras, "utf-8")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("canonlab needs Python 3.11 or later. This is " + sys.version.split()[0])
    if arguments[:1] == ["test"]:
        install("[test]")
        command = ["pytest", "-n", "auto", "--dist", "loadscope", *arguments[1:]]
    else:
        install("")
        command = ["canonlab", "start", str(ROOT / "my-course"), *arguments]
    with subprocess.Popen([PYTHON, "-m", *command], cwd=ROOT) as child:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the child, which decides.
        signal.signal(signal.SIGTERM, lambda *_: child.terminate())
        return child.wait()


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run this again to finish the install.")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"The install failed: {error}\nFix that, then run this again.")
