"""The two ends of a command that turns one file into another. A name of None is a pipe.

An output file appears whole or not at all. It is written under a temporary name in the same
folder, and takes its real name only when it is complete.
"""

import os
import signal
import stat
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from types import FrameType
from typing import BinaryIO

from canonlab.core.errors import CanonlabError

PATIENCE = 0.5  # Seconds of work before a progress bar appears.


def reading(name: str | None) -> AbstractContextManager[BinaryIO]:
    """The named file, or else the standard input, which stays open afterwards."""
    if name is None:
        return nullcontext(sys.stdin.buffer)
    return open(name, "rb")


def writing(name: str | None, source: BinaryIO, force: bool) -> AbstractContextManager[BinaryIO]:
    """Somewhere to write that is not the source, and that replaces a file only if forced."""
    source_status = _status(source)
    target_status = _status(sys.stdout.buffer if name is None else name)
    if source_status and target_status:
        same_file = os.path.samestat(source_status, target_status)
        if same_file and not _is_stream(target_status):
            raise CanonlabError(f"{name or 'stdout'} is the input, which is never overwritten.")
    if name is None:
        return nullcontext(sys.stdout.buffer)
    if target_status:  # Something has this name already.
        if _is_stream(target_status):  # Such as /dev/null: write to it, and never replace it.
            return open(name, "wb")
        if not stat.S_ISREG(target_status.st_mode):
            raise CanonlabError(f"{name} is a folder or a device. Name a file to write.")
    _refuse_to_replace(name, force)
    return _whole_or_nothing(name, source_status, force)


@contextmanager
def with_progress(source: BinaryIO) -> Iterator[Callable[[int], bytes]]:
    """The source's read function. At a terminal, long work shows a bar."""
    if not sys.stderr.isatty():
        yield source.read
        return
    from tqdm import tqdm

    status = _status(source)
    total = status.st_size if status and stat.S_ISREG(status.st_mode) else None
    with tqdm(total=total, unit="B", unit_scale=True, delay=PATIENCE, leave=False) as bar:

        def read(size: int) -> bytes:
            piece = source.read(size)
            bar.update(len(piece))
            return piece

        yield read


def _status(file: str | BinaryIO) -> os.stat_result | None:
    """What the system knows about a file, or None if it cannot say."""
    try:
        return os.stat(file if isinstance(file, str) else file.fileno())
    except OSError:
        return None


def _is_stream(status: os.stat_result) -> bool:
    """Whether this is a character device (such as a terminal), a pipe or a socket."""
    return stat.S_IFMT(status.st_mode) in (stat.S_IFCHR, stat.S_IFIFO, stat.S_IFSOCK)


def _refuse_to_replace(name: str, force: bool) -> None:
    if os.path.lexists(name) and not force:
        raise CanonlabError(f"{name} already exists. Use --force to replace it.")


@contextmanager
def _whole_or_nothing(name: str, source: os.stat_result | None, force: bool) -> Iterator[BinaryIO]:
    """A temporary file that takes this name if all goes well, and is deleted if not."""
    # With --force, a link is followed: -o /dev/stdout must not replace the link itself.
    path = os.path.realpath(name)
    temporary = None
    with _signals_as_exceptions():
        try:
            with _blaming(name):
                handle, temporary = tempfile.mkstemp(
                    prefix=".canonlab-", suffix=".part", dir=os.path.dirname(path)
                )
            with open(handle, "wb") as file:
                yield file
            with suppress(OSError):  # Some file systems keep no permissions.
                _inherit(temporary, source)
            _refuse_to_replace(name, force)  # It may have appeared in the meantime.
            with _blaming(name):
                os.replace(temporary, path)
        finally:
            if temporary:
                with suppress(FileNotFoundError):
                    os.unlink(temporary)


def _inherit(name: str, source: os.stat_result | None) -> None:
    """Give a file its source's permissions and times, so that a private file stays private."""
    if source and stat.S_ISREG(source.st_mode):
        os.utime(name, ns=(source.st_atime_ns, source.st_mtime_ns))
        os.chmod(name, source.st_mode & 0o777)
    else:
        # Give it the permissions of any new file. The only way to read the mask is to set it.
        mask = os.umask(0)
        os.umask(mask)
        os.chmod(name, 0o666 & ~mask)


@contextmanager
def _blaming(name: str) -> Iterator[None]:
    """Report an error under the name that the user gave, and not the temporary one."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, name) from None


@contextmanager
def _signals_as_exceptions() -> Iterator[None]:
    """Have `kill` and a closed terminal raise an exception, as Ctrl-C does, so that we tidy up."""
    caught = _signals_to_catch()
    for number in caught:
        signal.signal(number, _exit_on_signal)
    try:
        yield
    finally:
        for number in caught:
            signal.signal(number, signal.SIG_DFL)


def _signals_to_catch() -> list[signal.Signals]:
    if threading.current_thread() is not threading.main_thread():
        return []  # Only the main thread may catch signals.
    # We go by name, because Windows has no SIGHUP.
    wanted = [number for number in signal.Signals if number.name in ("SIGTERM", "SIGHUP")]
    # Leave a signal alone if it is already handled or ignored, as under nohup.
    return [number for number in wanted if signal.getsignal(number) == signal.SIG_DFL]


def _exit_on_signal(number: int, frame: FrameType | None) -> None:
    sys.exit(128 + number)  # A shell gives this status to a program that a signal has ended.
