"""The end of a run, kept so that the class can be marked again with no inbox, gradebook or course."""

import os
from collections.abc import Collection
from pathlib import Path
from typing import Any

import msgspec

from grader.classroom.scores.entry import Entry
from grader.classroom.scores.scheme import Scheme
from grader.errors import UsageError
from grader.lms.enrolment import Parcel, Recipient
from grader.lms.gradebook import Gradebook
from grader.lms.students import Student
from grader.report.store import safe_json
from grader.storage.cache import sealed, unsealed
from grader.storage.files import write_atomically

FORMAT = 1
LEDGER_FILE = Path("state", "class.json")


class Returning(msgspec.Struct, frozen=True):
    """What it takes to give the grades back."""

    book: Gradebook | None = None
    student_of: dict[str, str] = {}
    """The student whose score each of the gradebook's members gets, both by id."""
    recipients: tuple[Recipient, ...] = ()
    parcels: tuple[Parcel, ...] = ()
    feedback_platform: str = ""
    hold_provisional: bool = False


class Ledger(msgspec.Struct, frozen=True, kw_only=True):
    format: int = FORMAT
    scheme: Scheme
    platform: str
    entries: tuple[Entry, ...]
    overrides: Path
    """Relative to the class's folder if it is the folder's own."""
    gone: tuple[str, ...] = ()
    """Students of earlier runs, whom overrides may still name."""
    former: tuple[Student, ...] = ()
    """The same, with the names, addresses and members by which they may be named too."""
    unmatched: tuple[str, ...] = ()
    notices: tuple[str, ...] = ()
    """Those that no override can change."""
    returning: Returning = Returning()


def write_ledger(folder: Path, ledger: Ledger) -> None:
    data = msgspec.json.encode(ledger, enc_hook=_encoded)
    write_atomically(folder / LEDGER_FILE, sealed(safe_json(data).removesuffix(b"}")))


def read_ledger(folder: Path) -> Ledger:
    path, advice = folder / LEDGER_FILE, f"Run `grader class RUBRIC INBOX -o {folder}` to its end"
    try:
        data = path.read_bytes()
        unsealed(data)
        ledger = msgspec.json.decode(data, type=Ledger, dec_hook=_decoded)
    except (FileNotFoundError, NotADirectoryError) as error:
        raise UsageError(f"{folder}: holds no class that is ready for review. {advice} first.") from error
    except OSError as error:
        raise UsageError(f"{path}: cannot be read: {error.strerror}") from error
    except ValueError as error:
        raise UsageError(f"{path}: is damaged, or from another grader. {advice} again.") from error
    if ledger.format != FORMAT:
        raise UsageError(f"{path}: is from another grader. {advice} again.")
    return ledger


def former_students(folder: Path, gone: Collection[str]) -> tuple[Student, ...]:
    """As the last finished run knew them."""
    if not gone:
        return ()
    try:
        ledger = read_ledger(folder)
    except UsageError:
        return ()
    known = {each.id: each for each in (*(entry.student for entry in ledger.entries), *ledger.former)}
    return tuple(known[each] for each in gone if each in known)


def _encoded(value: object) -> object:
    """A path goes as its bytes if it is not valid text."""
    if not isinstance(value, Path):
        raise NotImplementedError
    text = str(value)
    return text if text.isprintable() else list(os.fsencode(text))


def _decoded(kind: type, value: Any) -> object:
    if kind is not Path:
        raise NotImplementedError
    return Path(value if isinstance(value, str) else os.fsdecode(bytes(value)))
