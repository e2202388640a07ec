"""A class run's search for similar submissions: who may be paired with whom, and what is kept of it."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

import msgspec

from grader.classroom.digests import digest
from grader.classroom.running.tasks import internal_fault
from grader.classroom.scores.table import Row
from grader.classroom.store import STATE, Store
from grader.classroom.terms import Earlier, stored_submission
from grader.lms.sheets import csv_text
from grader.lms.students import Student, folded
from grader.report.store import safe_json
from grader.report.text import one_line, shortened
from grader.rubric.model import Rubric
from grader.similarity.compare import Comparison
from grader.similarity.given import given_by
from grader.similarity.model import Work
from grader.similarity.pages import PAGE_FILE, page_files, write_fault, write_pages
from grader.similarity.profiles import Profiler, Readings
from grader.similarity.score import STANDS_OUT
from grader.storage.cache import read_sealed, sealed
from grader.storage.files import write_atomically

CSV_FILE = "similar.csv"
_OUTCOME_FILE, _READINGS_FILE = Path(STATE, "similar.json"), Path(STATE, "traits.json")
T = TypeVar("T")


class _Outcome(msgspec.Struct, frozen=True):
    files: list[str]
    notices: list[str]


def report_similar(
    rubric: Rubric,
    setup_digest: str,
    store: Store,
    students: Sequence[Student],
    rows: Sequence[Row],
    earlier: Sequence[Earlier],
) -> list[str]:
    """Writes similar.csv and the pages, and gives notices for staff. A fault is one of those."""
    try:
        owners = _owners(students, {row.id: row.version for row in rows})
        works = [*_works(rows, owners, store), *_earlier_works(earlier, students, owners)]
        return _report(store.folder, rubric, setup_digest, works)
    except Exception as error:
        why = shortened(one_line(internal_fault(error).message), 300)
        notice = f"Submissions were not compared for similarity, which changes no grade: {why}"
        with suppress(Exception):
            _clear(store.folder)
            write_fault(store.folder, rubric.name, notice)
        return [notice]


def _report(folder: Path, rubric: Rubric, setup_digest: str, works: Sequence[Work]) -> list[str]:
    key = digest(setup_digest, [(w.id, w.name, w.owner, w.version, w.wrong_answers) for w in works])
    outcome = _load(folder / _OUTCOME_FILE, key, _Outcome)
    if outcome and outcome.files == [each.name for each in _outputs(folder)]:
        return outcome.notices
    _clear(folder)
    profiler = Profiler(given_by(rubric), _load(folder / _READINGS_FILE, setup_digest, Readings) or {})
    comparison = Comparison(works, profiler)
    _save(folder / _READINGS_FILE, setup_digest, profiler.readings)
    lines = ((pair.a.id, pair.b.id, pair.shown_score) for pair in comparison.pairs_of_students())
    write_atomically(folder / CSV_FILE, csv_text([("student_a", "student_b", "score"), *lines]))
    write_pages(folder, rubric.name, comparison)
    count = sum(pair.score >= STANDS_OUT for pair in comparison.pairs)
    pairs = "1 pair of submissions is" if count == 1 else f"{count} pairs of submissions are"
    notices = [f"{pairs} unusually alike: see {PAGE_FILE}."] if count else []
    _save(folder / _OUTCOME_FILE, key, _Outcome([each.name for each in _outputs(folder)], notices))
    return notices


def _works(rows: Sequence[Row], owners: Mapping[str, str], store: Store) -> Iterator[Work]:
    for row in (each for each in rows if each.has_source):
        yield Work(
            id=row.id,
            name=row.name,
            owner=owners[row.id],
            version=row.version,
            load=partial(stored_submission, store, row.id),
            wrong_answers={f"{m.criterion} {m.key}": m.criterion for m in row.mistakes if m.is_own},
        )


def _owners(students: Sequence[Student], versions: Mapping[str, str]) -> dict[str, str]:
    """For each student, one id that all who worked with them share."""
    teams = {each.id: [each.id] for each in students}
    first_with: dict[object, str] = {}
    uploads = Counter(
        upload for upload, _ in {(a.upload, versions[s.id]) for s in students for a in s.attempts}
    )
    for student in students:
        for tie in _ties(student, uploads):
            own, other = teams[student.id], teams[first_with.setdefault(tie, student.id)]
            if own is not other:
                other += own
                teams.update(dict.fromkeys(own, other))
    return {student: team[0] for student, team in teams.items()}


def _ties(student: Student, uploads: Mapping[str, int]) -> Iterator[object]:
    """What teammates have in common: Gradescope gives each the group's folder, and Canvas its file's number.

    `uploads` says how many different submissions have each number. A real one has one.
    """
    yield from [("team", student.team)] if student.team else []
    for attempt in student.attempts:
        yield from (id(item) for item, _ in attempt.files)
        yield from [attempt.upload] if attempt.upload and uploads[attempt.upload] == 1 else []


def _earlier_works(
    earlier: Sequence[Earlier], students: Sequence[Student], owners: Mapping[str, str]
) -> Iterator[Work]:
    """A student who takes the course again still owns what they, or their team, wrote then."""
    present = {key: (person, owners[each.id]) for each in students for key, person in _people(each)}
    repeating = {
        each.version: present[key][1]
        for each in earlier
        for key, person in _people(each.student)
        if key in present and (key != folded(person.id) or _may_be_one(person, present[key][0]))
    }
    for each in earlier:
        yield Work(
            id=f"{each.term}/{each.student.id}",
            name=each.student.name,
            owner=repeating.get(each.version, f"/{each.version}"),
            version=each.version,
            load=each.load,
            is_earlier=True,
        )


def _people(student: Student) -> Iterator[tuple[str, Student]]:
    """By each id and alias. A team's own number means nothing in another term."""
    for person in student.members or [student]:
        yield from ((folded(key), person) for key in (person.id, *person.aliases) if key)


def _may_be_one(a: Student, b: Student) -> bool:
    """A platform may give one number to two people in two terms. It writes a name in more than one way."""
    letters = [sorted(filter(str.isalpha, folded(each.name))) for each in (a, b)]
    return not all(letters) or letters[0] == letters[1]


def _outputs(folder: Path) -> list[Path]:
    return [*folder.glob(CSV_FILE), *page_files(folder)]


def _clear(folder: Path) -> None:
    """What is outdated must not be read as evidence. The outcome vouches for the rest, so goes first."""
    for file in (folder / _OUTCOME_FILE, *_outputs(folder)):
        file.unlink(missing_ok=True)


def _save(path: Path, key: str, value: object) -> None:
    data = safe_json(msgspec.json.encode({"key": key, "value": value}))
    write_atomically(path, sealed(data.removesuffix(b"}")))


def _load(path: Path, key: str, kind: type[T]) -> T | None:
    """None unless it was saved under this key, which covers the grader's own code."""
    data, start = read_sealed(path) or b"", f'{{"key":"{key}","value":'.encode()
    return msgspec.json.decode(data[len(start) :], type=kind) if data.startswith(start) else None
