"""A slow network on this machine: a relay that holds back all that passes through it."""

import socket
import socketserver
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from queue import SimpleQueue

LOOPBACK = "127.0.0.1"


@contextmanager
def slow_link(port: int, round_trip: float) -> Iterator[int]:
    """Gives a second port for a local server. A round trip through it takes so many seconds."""

    class Relay(socketserver.BaseRequestHandler):
        def handle(self) -> None:
            with socket.create_connection((LOOPBACK, port)) as server:
                back = threading.Thread(
                    target=_relay, args=(server, self.request, round_trip / 2), daemon=True
                )
                back.start()
                _relay(self.request, server, round_trip / 2)
                back.join()

    with socketserver.ThreadingTCPServer((LOOPBACK, 0), Relay) as relay:
        relay.daemon_threads = True
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        try:
            yield relay.server_address[1]
        finally:
            relay.shutdown()


def _relay(source: socket.socket, target: socket.socket, delay: float) -> None:
    """Pass on each piece of data late, but keep reading meanwhile, as a long cable does."""
    on_the_way: SimpleQueue[tuple[float, bytes]] = SimpleQueue()

    def read() -> None:
        with suppress(OSError):
            while data := source.recv(1 << 16):
                on_the_way.put((time.monotonic() + delay, data))
        on_the_way.put((0, b""))  # The end.

    threading.Thread(target=read, daemon=True).start()
    with suppress(OSError):  # The other side may have hung up.
        target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        while True:
            due, data = on_the_way.get()
            if not data:
                break
            time.sleep(max(0, due - time.monotonic()))
            target.sendall(data)
        target.shutdown(socket.SHUT_WR)
