"""The files of a rubric's `programs`. A submission holds them all, each under the rubric's name for it."""

from collections import Counter
from collections.abc import Sequence
from pathlib import PurePosixPath

from msgspec.structs import replace

from grader.errors import SubmissionError
from grader.result import Finding
from grader.rubric.model import Function, Rubric
from grader.submission import scan
from grader.submission.choosing.candidates import Source
from grader.submission.choosing.choose import Likeness, choose_main, likeness
from grader.submission.choosing.companions import assemble
from grader.submission.listing.entries import Entry
from grader.submission.model import SourceFile, Submission
from grader.submission.wanted import Wanted

Chosen = tuple[Source, tuple[Finding, ...], Wanted]


def choose_programs(sources: Sequence[Source], wanted: Wanted) -> list[Chosen]:
    """The main file of each program that was handed in. Among several, names tell which is which."""
    own = [each for each in sources if each.path.name not in wanted.provided] or list(sources)
    if len(wanted.program_stems) == 1:
        alone = wanted.of_program(wanted.program_stems[0])
        return [(*choose_main(_unused_by_others(own, alone), alone), alone)]
    variants = [wanted.of_program(stem) for stem in wanted.program_stems]
    named = [[each for each in own if _is_named(each, variant)] for variant in variants]
    chosen = [
        (*choose_main(found, variant), variant)
        for found, variant in zip(named, variants, strict=True)
        if found
    ]
    if not chosen:
        names = ", ".join(each.file_names for each in variants)
        raise SubmissionError(f"No file has the name of one of this assignment's programs. Hand in {names}.")
    language = Counter(main.language for main, _, _ in chosen).most_common(1)[0][0]
    kept = [each for each in chosen if each[0].language == language]
    notes = tuple(
        Finding(f"{main.path} was not graded: write all of the programs in one language.")
        for main, _, _ in chosen
        if main.language != language
    )
    return [(kept[0][0], notes + tuple(note for each in kept for note in each[1]), kept[0][2]), *kept[1:]]


def assemble_programs(
    chosen: Sequence[Chosen], sources: Sequence[Source], entries: Sequence[Entry]
) -> Submission:
    mains = [main for main, _, _ in chosen]
    parts = []
    for main, _, wanted in chosen:
        part = assemble(
            main, [each for each in sources if each is main or each not in mains], entries, wanted
        )
        name = wanted.file(main.language).name
        if main.language == "cpp" and all(each.path != name for each in part.others):
            part = replace(part, main=SourceFile(name, part.main.text))
        parts.append(part)
    first = parts[0]
    files = {each.path: each for part in parts for each in part.others} | {
        each.main.path: each.main for each in parts
    }
    return replace(
        first,
        others=tuple(each for path, each in files.items() if path != first.main.path),
        data=tuple({name: content for part in parts for name, content in part.data}.items()),
        notes=tuple(dict.fromkeys(note for part in parts for note in part.notes)),
    )


def files_of_program(rubric: Rubric, submission: Submission, function: Function) -> Submission | None:
    """With that program's file as the main one. None if it was not handed in."""
    if len({each.program.stem if each.program else "" for each in rubric.functions}) == 1:
        return submission
    name = rubric.file_of(function, submission.language)
    main = next((each for each in submission.sources if each.path == name), None)
    if main is None:
        return None
    names = {rubric.file_of(each, submission.language) for each in rubric.functions}
    is_python = submission.language == "python"  # Only there can one program be a module of another.
    others = tuple(
        each for each in submission.sources if each is not main and (is_python or each.path not in names)
    )
    return replace(
        submission, name=submission.name if main is submission.main else name, main=main, others=others
    )


def _is_named(source: Source, wanted: Wanted) -> bool:
    """`lab-1.c` is no copy of `lab-2.c`, though a browser would name one so."""
    expected = wanted.file(source.language)
    if likeness(source.path, expected) == Likeness.EXACT:
        return True
    stem = PurePosixPath(source.path.name.lower()).stem
    if scan.plain_name(expected).name != expected.name.lower():
        return stem.startswith(expected.stem.lower()) and not stem[len(expected.stem) :][:1].isdigit()
    return bool(likeness(source.path, expected))


def _unused_by_others(sources: Sequence[Source], wanted: Wanted) -> list[Source]:
    """A Python program need define nothing, so a helper is known by being imported."""
    imported = {
        name
        for each in sources
        if each.is_python
        for name in scan.imported_names(each.text) - {each.path.stem}
    }
    return [
        each
        for each in sources
        if not each.is_python
        or each.path.stem not in imported
        or likeness(each.path, wanted.file(each.language))
    ] or list(sources)
