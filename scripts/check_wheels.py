"""Shows that start.py needs no compiler, on each platform and Python that the course supports.

Run `python -m scripts.check_wheels` in the clone. It installs nothing. It uses uv, which can
choose packages for another platform than the one that it runs on, as pip cannot.
"""

import subprocess
import sys

from start import ROOT, wheels_only

PLATFORMS = {  # Python's name for each, and uv's.
    "linux-x86_64": "x86_64-manylinux_2_28",
    "linux-aarch64": "aarch64-manylinux_2_28",
    "macosx-x86_64": "x86_64-apple-darwin",
    "macosx-arm64": "aarch64-apple-darwin",
    "win-amd64": "x86_64-pc-windows-msvc",
    "win-arm64": "aarch64-pc-windows-msvc",
}
VERSIONS = [(3, 11), (3, 12), (3, 13), (3, 14), (3, 15)]


def complaint(platform: str, version: tuple[int, int], options: list[str]) -> str:
    """Why the course and its tests cannot be installed with these options. Empty if they can."""
    command = [sys.executable, "-m", "uv", "pip", "compile", "pyproject.toml", "--extra=test"]
    command += ["--quiet", f"--python={sys.executable}", *options]
    command += [f"--python-platform={PLATFORMS[platform]}"]
    command += [f"--python-version={version[0]}.{version[1]}"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    if done.returncode == 0:
        return ""
    return done.stderr or f"uv ended with status {done.returncode}"


def main() -> int:
    status = 0
    for platform in PLATFORMS:
        for version in VERSIONS:
            problem = complaint(platform, version, wheels_only(platform, version))
            print(f"{platform:14} {version[0]}.{version[1]}  {problem or 'resolves'}", flush=True)
            if problem:
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
