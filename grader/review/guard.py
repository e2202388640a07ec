"""Only the person who has the address, on this machine, and only from the page itself."""

import hmac
import re
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

# With any port, so that it works through an SSH tunnel.
_LOOPBACK = re.compile(r"(127\.0\.0\.1|localhost|\[::1\])(:\d+)?", re.IGNORECASE)


def guarded(application: WSGIApplication, token: str) -> WSGIApplication:
    """Serves `application` under /TOKEN/. A cookie would not do, as it goes to every port of a host."""

    def guard(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        given, slash, path = environ.get("PATH_INFO", "").removeprefix("/").partition("/")
        host = environ.get("HTTP_HOST", "")
        if not _LOOPBACK.fullmatch(host):
            refusal = "This server answers only to 127.0.0.1 and localhost."
        elif environ.get("HTTP_ORIGIN", f"http://{host}") != f"http://{host}":
            refusal = "This server answers only to its own page."
        elif not hmac.compare_digest(given.encode(), token.encode()):
            refusal = "Use the whole address that `grader review` printed. It is new each time."
        else:
            return application(
                environ | {"SCRIPT_NAME": f"/{token}", "PATH_INFO": slash + path}, start_response
            )
        start_response("403 Forbidden", [("Content-Type", "text/plain; charset=utf-8")])
        return [refusal.encode()]

    return guard
