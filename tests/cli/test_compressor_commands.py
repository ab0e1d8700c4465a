import io
import os
import signal
import subprocess
import sys
import time
import tracemalloc
from pathlib import Path

import pytest

import canonlab as cl
from canonlab.cli import main
from canonlab.formats import block, container, streams

TEXT = cl.SAMPLE_TEXT.encode() + b"\r\n\x1a\0\xff"
COMMAND = [sys.executable, "-c", "import sys, canonlab.cli; sys.exit(canonlab.cli.main())"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX files and signals")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.txt").write_bytes(TEXT)


def files():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def fails(capsys, *arguments):
    """The message of a command that must fail in one line and change nothing."""
    before = files()
    assert main(arguments) == 1
    out, err = capsys.readouterr()
    assert (out, err.count("\n"), files()) == ("", 1, before)
    return err


@pytest.mark.parametrize("words", [[], ["--words"]])
def test_default_names_and_the_input_is_kept(words, capsys):
    expected = {"a.txt": TEXT, "a.txt.clh": cl.compress(TEXT, bool(words))}
    assert (main(["compress", "a.txt", *words]), files()) == (0, expected)
    Path("a.txt").unlink()
    assert (main(["decompress", "a.txt.clh"]), files()) == (0, expected)
    assert capsys.readouterr() == ("", "")


def test_pipes():
    made = subprocess.run([*COMMAND, "compress", "-"], input=TEXT, capture_output=True)
    back = subprocess.run([*COMMAND, "decompress", "-"], input=made.stdout, capture_output=True)
    assert made.stdout == cl.compress(TEXT)
    assert (back.returncode, back.stdout, back.stderr) == (0, TEXT, b"")


def test_only_force_overwrites(capsys):
    Path("b").write_bytes(b"precious")
    assert "--force" in fails(capsys, "compress", "a.txt", "-o", "b")
    assert main(["compress", "a.txt", "-o", "b", "--force"]) == 0
    assert files()["b"] == cl.compress(TEXT)


@posix
def test_the_input_is_never_overwritten(capsys, monkeypatch):
    os.link("a.txt", "hard")
    os.symlink("a.txt", "soft")
    for name in ("a.txt", "./a.txt", "hard", "soft"):
        assert "is the input" in fails(capsys, "compress", "a.txt", "-f", "-o", name)
    with open("a.txt", encoding="utf-8") as source, monkeypatch.context() as patch:
        patch.setattr(sys, "stdin", source)
        assert "is the input" in fails(capsys, "compress", "-", "-f", "-o", "a.txt")
    with open("a.txt", "a", encoding="utf-8") as sink, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", sink)
        assert "is the input" in fails(capsys, "compress", "a.txt", "-o", "-")


def test_mistakes_are_named(capsys):
    Path("folder").mkdir()
    assert "absent: No such file" in fails(capsys, "compress", "absent")
    assert "absent: No such file" in fails(capsys, "decompress", "absent")
    cause = "Permission denied" if os.name == "nt" else "Is a directory"
    assert f"folder: {cause}" in fails(capsys, "compress", "folder")
    assert "is a folder" in fails(capsys, "compress", "a.txt", "-f", "-o", "folder")
    assert "absent/b: No such file" in fails(capsys, "compress", "a.txt", "-o", "absent/b")
    assert "does not end in .clh" in fails(capsys, "decompress", "a.txt")
    assert "a.txt: The file was not" in fails(capsys, "decompress", "a.txt", "-o", "b")


def test_a_late_failure_leaves_nothing_and_spares_the_old_output(capsys):
    Path("a.txt.clh").write_bytes(cl.compress(TEXT * 9)[:-1])
    assert "cut short" in fails(capsys, "decompress", "a.txt.clh", "-o", "b")
    assert "cut short" in fails(capsys, "decompress", "a.txt.clh", "--force")


def test_compressed_data_keeps_away_from_a_terminal(capsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    assert "terminal" in fails(capsys, "compress", "a.txt", "-o", "-")
    assert "terminal" in fails(capsys, "decompress", "-")


@pytest.mark.parametrize(("terminal", "patience"), [(True, 0), (True, 60), (False, 0)])
def test_a_bar_shows_only_for_long_work_at_a_terminal(terminal, patience, monkeypatch):
    monkeypatch.setattr(streams, "PATIENCE", patience)
    monkeypatch.setattr(sys, "stderr", screen := io.StringIO())
    screen.isatty = lambda: terminal
    assert main(["compress", "a.txt"]) == 0
    assert ("%|" in screen.getvalue()) == (terminal and not patience)


@posix
def test_permissions_and_times_carry_over():
    os.chmod("a.txt", 0o640)
    os.utime("a.txt", (1e9, 1e9))
    assert main(["compress", "a.txt"]) == 0
    status = os.stat("a.txt.clh")
    assert (status.st_mode & 0o777, status.st_mtime) == (0o640, 1e9)


@posix
def test_a_named_pipe_is_written_to_and_not_replaced():
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as pipe:
        assert main(["compress", "a.txt", "-o", "pipe"]) == 0
        assert pipe.read() == cl.compress(TEXT)


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_an_interrupted_run_leaves_nothing(name):
    number = signal.Signals[name]
    with subprocess.Popen(
        [*COMMAND, "compress", "-", "-o", "b"],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        process.stdin.write(bytes(container.BLOCK_SIZE))
        process.stdin.flush()
        while process.poll() is None and not any(map(os.path.getsize, Path().glob(".*.part"))):
            time.sleep(0.02)
        process.send_signal(number)
        assert b"Traceback" not in process.communicate()[1]
    assert (process.returncode, files()) == (128 + number, {"a.txt": TEXT})


@pytest.mark.parametrize("words", [[], ["--words"]])
def test_memory_does_not_grow_with_the_file(words, monkeypatch):
    monkeypatch.setattr(container, "BLOCK_SIZE", 50_000)
    monkeypatch.setattr(block, "STRIDE", 64)  # Fewer steps for tracemalloc to slow down.
    monkeypatch.setattr(container, "WORDS_BLOCK_SIZE", 50_000)

    def peaks(blocks):
        Path("a.txt").write_bytes(b"abcdefghijklmnop" * 3125 * blocks)
        for arguments in (["compress", "a.txt", *words], ["decompress", "a.txt.clh"]):
            tracemalloc.start()
            assert main([*arguments, "--force"]) == 0
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            yield peak

    list(peaks(1))  # The first run imports modules, and that would raise the peak for few blocks.
    for few, many in zip(list(peaks(3)), list(peaks(33)), strict=True):
        assert many < few + 500_000
