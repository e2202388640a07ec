"""Serving the review page on this machine."""

import logging
import secrets
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from waitress.server import create_server

from grader.errors import UsageError
from grader.review.app import Desk, make_app
from grader.review.follower import Follower
from grader.review.guard import guarded
from grader.review.pdf.pages import PageDrawer
from grader.review.sitting import Sitting

_HOST = "127.0.0.1"


@contextmanager
def open_desk(folder: Path) -> Iterator[Desk]:
    """On leaving, the folder's files have caught up with every change, unless its follower says why not."""
    sitting = Sitting(folder)
    with closing(Follower(sitting)) as follower, closing(PageDrawer(folder)) as drawer:
        yield Desk(sitting, follower, drawer)


def serve(folder: Path, port: int, on_ready: Callable[[str], None]) -> None:
    """Until it is interrupted. `on_ready` is given the address."""
    sys.setswitchinterval(0.001)  # Or each of a request's reads and writes waits 5 ms for the follower.
    logging.getLogger("waitress").setLevel(logging.ERROR)
    token = secrets.token_urlsafe(24)
    with _listen(port) as listener, open_desk(folder) as desk:
        server = create_server(guarded(make_app(desk), token), sockets=[listener], threads=8, ident="grader")
        on_ready(f"http://{_HOST}:{listener.getsockname()[1]}/{token}/")
        server.run()
    if desk.follower.is_behind:
        raise UsageError(
            "Every change is saved, but reports and grade files are behind. Run `grader class` again. "
            f"{desk.follower.problem}"
        )


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((_HOST, port))
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (while")[0]
        raise UsageError(
            f"Port {port} cannot be used: {cause}. Choose another, or leave --port out."
        ) from error
