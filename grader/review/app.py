"""The addresses that the page uses."""

import re
from pathlib import Path

import msgspec
from flask import Blueprint, Flask, Response, abort, current_app, request, send_from_directory

from grader.classroom.final import Finisher
from grader.errors import UsageError
from grader.report.html import render_report
from grader.report.pages import TEMPLATES
from grader.report.text import visible
from grader.review.code import code_files
from grader.review.decisions import Decision, member_of
from grader.review.follower import Follower
from grader.review.graded import GradedClass, Paper
from grader.review.names import Mask
from grader.review.navigation import Navigation, Position
from grader.review.overrides_file import Conflict
from grader.review.pdf.pages import PageDrawer
from grader.review.sitting import Sitting
from grader.review.views import counting_for, student_view
from grader.storage.files import read_file

_PAGE = Path(__file__).with_name("page")
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_SIMILAR = "similar.html"
# The overview, and what it links to.
_FOLDER_FILES = re.compile(
    r"index\.html|similar\.(html|csv)|similar/.+|(grades|upload|mail)\.csv|students/.+/report\.html|sources/.+\.txt"
)
_OWN_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; connect-src 'self'; "
    "frame-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
_REPORT_POLICY = "sandbox allow-same-origin; default-src 'none'; img-src data:; style-src 'unsafe-inline'"
# These pages have a policy of their own. This keeps even their own scripts from acting as the review page.
_FOLDER_POLICY = "sandbox allow-scripts allow-downloads; connect-src 'none'"

_routes = Blueprint("review", __name__)


class Desk(msgspec.Struct, frozen=True):
    """All that answers a request."""

    sitting: Sitting
    follower: Follower
    drawer: PageDrawer


def make_app(desk: Desk) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = 8 << 20
    app.extensions["desk"] = desk
    app.register_blueprint(_routes)
    return app


def _desk() -> Desk:
    desk: Desk = current_app.extensions["desk"]
    return desk


def _json(value: object, status: int = 200) -> Response:
    return Response(msgspec.json.encode(value), status, mimetype="application/json")


def _position() -> Position:
    return msgspec.convert(request.args.to_dict(), Position, strict=False)


def _paper(handle: str) -> tuple[GradedClass, Paper, Mask]:
    graded = _desk().sitting.graded
    paper = graded.paper(handle)
    return graded, paper, Mask(paper, blind=_position().blind)


def _state() -> dict[str, object]:
    desk = _desk()
    return {
        "revision": desk.sitting.revision,
        "problem": visible(desk.sitting.problem),
        "behind": desk.follower.is_behind,
        "why_behind": visible(desk.follower.problem),
        "lost": len(desk.sitting.lost),
    }


@_routes.after_app_request
def _protect(response: Response) -> Response:
    response.headers.setdefault("Content-Security-Policy", _OWN_POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "no-referrer"
    response.headers["Cache-Control"] = "no-store"
    return response


@_routes.errorhandler(UsageError)
@_routes.errorhandler(msgspec.DecodeError)
@_routes.errorhandler(UnicodeDecodeError)
def _refuse(error: Exception) -> Response:
    return _json({"error": visible(str(error))}, 409 if isinstance(error, Conflict) else 400)


@_routes.get("/", defaults={"name": "review.html"})
@_routes.get("/page/<name>")
def _page(name: str) -> Response:
    folder = TEMPLATES if name == "theme.css" else _PAGE
    return send_from_directory(folder, name, mimetype=_TYPES.get(Path(name).suffix))


@_routes.get("/state")
def _poll() -> Response:
    with _desk().sitting.reading():
        return _json(_state())


@_routes.get("/view")
def _view() -> Response:
    sitting, at = _desk().sitting, _position()
    with sitting.reading():
        place, scheme = Navigation(sitting, at), sitting.graded.scheme
        item, following = place.item, place.following
        view = {
            "state": _state(),
            "title": scheme.title or scheme.name,
            "run": sitting.loaded_at,
            "has_similar": (sitting.graded.folder / _SIMILAR).is_file(),
            "tabs": place.tabs,
            "queue": place.queue.id,
            "kind": place.queue.kind,
            "advice": place.queue.advice,
            "rows": place.rows(),
            "index": place.index,
            "count": len(place.items),
            "item": item.id if item else "",
            "heading": visible(item.title[:300]) if item else "",
            "student": student_view(sitting, item, at) if item else None,
            "following": following.papers[0].handle if following else "",
        }
    return _json(view)


@_routes.post("/decide")
def _decide() -> Response:
    if not request.is_json:  # A form on another site cannot send that.
        abort(415)
    desk = _desk()
    decision = msgspec.json.decode(request.get_data(), type=Decision)
    with desk.sitting.writing():
        outcome = decision.apply(desk.sitting)
    desk.follower.wait_if_brief()
    return _json(outcome)


@_routes.get("/code/<handle>")
def _code(handle: str) -> Response:
    graded, paper, mask = _paper(handle)
    return _json(code_files(graded.store.handed_in(paper.id), mask))


@_routes.get("/report/<handle>")
def _report(handle: str) -> Response:
    sitting, member = _desk().sitting, _position().member
    with sitting.reading():
        graded, paper, mask = _paper(handle)
        overrides = sitting.overrides_of(paper)
    if not (record := graded.record(paper.entry)):
        abort(404)
    whose = paper.id if member is None else member_of(paper, member)
    counting = counting_for(paper, whose, overrides)
    result = Finisher(graded.scheme, graded.store).result(paper.entry, record.result, counting)
    return Response(
        render_report(mask.throughout(result)), headers={"Content-Security-Policy": _REPORT_POLICY}
    )


@_routes.get("/pdf/<handle>/<int:index>/<int:start>")
def _pages(handle: str, index: int, start: int) -> Response:
    graded, paper, mask = _paper(handle)
    return _json(_desk().drawer.pages(graded.store.document(paper.id, index), start, mask.words))


@_routes.get("/pdf/<handle>/<int:index>")
def _download(handle: str, index: int) -> Response:
    graded, paper, _ = _paper(handle)
    headers = {"Content-Disposition": f"attachment; filename=submission-{paper.number}-{index + 1}.pdf"}
    return Response(
        read_file(graded.store.document(paper.id, index)), mimetype="application/pdf", headers=headers
    )


@_routes.get("/folder/<path:name>")
def _folder(name: str) -> Response:
    if not _FOLDER_FILES.fullmatch(name) or ".." in name.split("/"):
        abort(404)
    response = send_from_directory(_desk().sitting.graded.folder.absolute(), name)
    response.headers["Content-Security-Policy"] = _FOLDER_POLICY
    return response
