"""From the path that a user gives to a Submission."""

from pathlib import Path

from msgspec.structs import replace

from grader.errors import SubmissionError, UsageError
from grader.result import Finding
from grader.storage.files import unreadable
from grader.submission import limits, scan
from grader.submission.choosing.candidates import Survey, survey
from grader.submission.choosing.choose import choose_main, holds_work, likeness
from grader.submission.choosing.companions import assemble
from grader.submission.choosing.programs import assemble_programs, choose_programs
from grader.submission.choosing.unnamed import binds_a_name, unnamed_work
from grader.submission.listing.entries import Entry, Listing, file_entry, list_folder, too_many_files
from grader.submission.listing.handed_out import students_own
from grader.submission.model import Submission
from grader.submission.python.syntax import CONFLICT_ADVICE, conflict_line
from grader.submission.wanted import Wanted

_INNER_ARCHIVES = 4


def read_submission(path: Path, wanted: Wanted) -> Submission:
    """`path` may be a folder, an archive, or one file, which is read alone whatever its name.

    Raises SubmissionError, with a message for the student, if there is nothing to grade; and UsageError if
    `path` cannot be read.
    """
    return read_listing(_list(path), wanted)


def read_listing(listing: Listing, wanted: Wanted) -> Submission:
    """The same, for files that are listed already, such as one student's share of a download."""
    name = "The submission"
    if len(listing.entries) == 1 and (opened := open_archive(listing.entries[0])):
        name, listing = listing.entries[0].path.name, opened
    listing = students_own(listing)
    found = survey(listing.entries, wanted)
    if not _has_work(found, wanted) and (opened := _with_inner_archives(listing, found)):
        listing, found = opened, survey(opened.entries, wanted)
    if not _has_work(found, wanted):
        _refuse_if_hopeless(name, listing, found, wanted)
    unnamed = None if wanted.program_stems else unnamed_work(found.sources, wanted)
    # A file may still bring the functions by an assignment or an import.
    named = (each for each in found.sources if binds_a_name(each, wanted))
    programs = choose_programs(found.sources, wanted) if wanted.program_stems else []
    if programs:
        main, choice, wanted = programs[0]
    else:
        main, choice = (next(named, unnamed), ()) if unnamed else choose_main(found.sources, wanted)
    for file, refusal in found.refusals.items():
        expected = wanted.file(main.language)
        if likeness(file, expected) > likeness(main.path, expected) and file.suffix == main.path.suffix:
            raise SubmissionError(refusal)  # Grading a lesser file in its place would mislead.
    submission = (
        assemble_programs(programs, found.sources, listing.entries)
        if programs
        else assemble(main, found.sources, listing.entries, wanted)
    )
    if unnamed:
        return replace(submission, notes=(), has_unnamed_work=True)
    if not main.is_python:  # A compiler's words for these vary, and say little.
        lines = ((each, conflict_line(each.text)) for each in submission.sources if each.path[-3:] != ".md")
        choice += tuple(each.finding(line, CONFLICT_ADVICE) for each, line in lines if line)
    left_out = [Finding(f"A file was left out. {refusal}") for refusal in found.refusals.values()]
    left_out += [Finding(f"{link} was left out: it is a link or a special file.") for link in listing.links]
    return replace(submission, notes=(*choice, *submission.notes, *left_out[:5]))


def _list(path: Path) -> Listing:
    """The path itself is the caller's choice, so it may be a link; nothing beneath it may."""
    try:
        target = path.resolve(strict=True)
    except (FileNotFoundError, NotADirectoryError, RuntimeError) as error:
        raise UsageError(f"{path}: there is no such file or folder") from error
    except OSError as error:
        raise unreadable(path, error) from error
    if target.is_dir():
        return list_folder(target)
    if not target.is_file():
        raise UsageError(f"{path}: is not a regular file or a folder")
    return Listing((file_entry(target, path.name),))


def open_archive(entry: Entry) -> Listing | None:
    """None if the file is no archive. Its content decides, and its name only says what was meant."""
    name = entry.path.name
    is_named_so = entry.path.suffix.lower() in scan.ARCHIVE_SUFFIXES
    if entry.size > limits.ARCHIVE_BYTES:
        raise SubmissionError(
            f"{name} is larger than {limits.megabytes(limits.ARCHIVE_BYTES)}. "
            "Hand in only the files that you wrote."
        )
    data = entry.read()
    if scan.is_archive(data) or (is_named_so and b"\0\0" in data[:512]):
        from grader.submission.listing.archives import list_archive

        return list_archive(name, data)
    return None


def _with_inner_archives(listing: Listing, found: Survey) -> Listing | None:
    inner = [each for each in listing.entries if each.path.suffix.lower() in scan.ARCHIVE_SUFFIXES]
    entries, links = [each for each in listing.entries if each not in inner], list(listing.links)
    opened = False
    for archive in sorted(inner, key=lambda each: each.size)[:_INNER_ARCHIVES]:
        try:
            contents = open_archive(archive)
        except SubmissionError:
            if found.sources:
                continue
            raise
        if contents:
            opened = True
            entries += [replace(each, path=archive.path / each.path) for each in contents.entries]
            links += contents.links
    if len(entries) > limits.FILE_COUNT:
        raise too_many_files("The submission")
    return students_own(Listing(tuple(entries), tuple(links))) if opened else None


def _has_work(found: Survey, wanted: Wanted) -> bool:
    return any(holds_work(each, found.sources, wanted) for each in found.sources)


def _refuse_if_hopeless(name: str, listing: Listing, found: Survey, wanted: Wanted) -> None:
    if found.refusals:
        raise SubmissionError(next(iter(found.refusals.values())))
    if any(each.text.strip() or each.notebook.left_out for each in found.sources):
        return
    advice = f"Hand in {wanted.file_names}."
    if found.sources or (listing.entries and not any(each.size for each in listing.entries)):
        empty = found.sources[0].path if found.sources else listing.entries[0].path
        raise SubmissionError(f"{empty.name} is empty. Check that your work is saved. {advice}")
    if listing.links:
        raise SubmissionError(
            f"{listing.links[0]} is a link or a special file, which is never read. {advice}"
        )
    if not listing.entries:
        raise SubmissionError(f"{name} holds no files. {advice}")
    names = [str(each.path) for each in listing.entries]
    if "[Content_Types].xml" in names:
        raise SubmissionError(f"{name} is an Office document, not source code. {advice}")
    more = f" and {len(names) - 5:,} more" if len(names) > 5 else ""
    raise SubmissionError(f"No source code for this assignment is in {', '.join(names[:5])}{more}. {advice}")
