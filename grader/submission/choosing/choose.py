"""Choosing the main file among a student's sources."""

from collections.abc import Sequence
from enum import IntEnum
from pathlib import PurePosixPath

from grader.errors import SubmissionError
from grader.result import Finding
from grader.submission import scan
from grader.submission.choosing.candidates import Source
from grader.submission.wanted import Wanted

# Work in one language outweighs a dabble in another when it has this many times the new lines.
_PASSED_OVER = " was graded, and not "
_CLEARLY_MORE = 4


class Likeness(IntEnum):
    """How near a file's name is to the one that the rubric expects."""

    NONE = 0
    SAME_STEM = 1
    COPY = 2
    EXACT = 3


def likeness(path: PurePosixPath, expected: PurePosixPath) -> Likeness:
    if path.name.lower() == expected.name.lower():
        return Likeness.EXACT
    plain, wanted = scan.plain_name(path), scan.plain_name(expected)
    if plain == wanted:
        return Likeness.COPY
    return Likeness.SAME_STEM if plain.stem == wanted.stem else Likeness.NONE


def holds_work(source: Source, sources: Sequence[Source], wanted: Wanted) -> bool:
    return _offers_functions(source, sources, wanted) and _new_lines(source, sources, wanted) > 0


def choose_main(sources: Sequence[Source], wanted: Wanted) -> tuple[Source, tuple[Finding, ...]]:
    """The file to grade, and a note if another might have been meant."""
    working = [each for each in sources if holds_work(each, sources, wanted)]
    if not working:  # It will earn little whichever is graded, and the report will say what is missing.
        return max(sources, key=lambda each: _rank(each, wanted)), ()
    finalists = _best_named(working, wanted)
    amounts = [_new_lines(each, sources, wanted) for each in finalists]
    main = finalists[amounts.index(max(amounts))]
    rivals = [
        each
        for each, amount in zip(finalists, amounts, strict=True)
        if _code(each) != _code(main)
        and not _is_other_part(each, main, wanted)
        and (each.language == main.language or amount * _CLEARLY_MORE > max(amounts))
    ]
    if rivals:
        raise SubmissionError(
            f"It is not clear which file to grade: {_names([main, *rivals])} each hold a solution. "
            f"Hand in only one, named {wanted.file_names}."
        )
    passed_over = [
        each
        for each in working
        if _code(each) != _code(main) and each.functions & main.functions & wanted.functions(each.language)
    ]
    if not passed_over:
        return main, ()
    return main, (Finding(f"{main.path}{_PASSED_OVER}{_names(passed_over)}."),)


def choice_among(notes: Sequence[Finding]) -> str:
    """The note of `choose_main`, if it left one."""
    return next((each.message for each in notes if _PASSED_OVER in each.message), "")


def _is_other_part(source: Source, main: Source, wanted: Wanted) -> bool:
    asked = wanted.functions(main.language)
    is_beside = (source.language, source.path.parent) == (main.language, main.path.parent)
    return is_beside and bool(source.functions & asked) and not source.functions & main.functions & asked


def _best_named(working: Sequence[Source], wanted: Wanted) -> list[Source]:
    """The best in each language, leaving out a language whose file is misnamed where another's is not."""
    ranks = [_rank(each, wanted) for each in working]
    best = {
        each.language: rank for rank, each in sorted(zip(ranks, working, strict=True), key=lambda p: p[0])
    }
    any_named = any(rank[0] for rank in ranks)
    return [
        each
        for each, rank in zip(working, ranks, strict=True)
        if rank == best[each.language] and (rank[0] or not any_named)
    ]


def _rank(source: Source, wanted: Wanted) -> tuple[int, int, int, bool]:
    return (
        likeness(source.path, wanted.file(source.language)),
        len(source.functions & wanted.functions(source.language)),
        -len(source.path.parts),
        source.path.suffix.lower() != ".ipynb",
    )


def _offers_functions(source: Source, sources: Sequence[Source], wanted: Wanted) -> bool:
    functions = wanted.functions(source.language)
    if not functions or source.functions & functions:
        return True
    if not likeness(source.path, wanted.file(source.language)):
        return False
    if source.language == "cpp":
        return True
    # A rightly named file may take its functions from a helper.
    used = scan.imported_names(source.text) if source.is_python else scan.included_names(source.text)
    return any(
        other.functions & functions and (other.path.stem if source.is_python else other.path.name) in used
        for other in sources
    )


def _new_lines(source: Source, sources: Sequence[Source], wanted: Wanted) -> int:
    """How many lines of code are not the starter's. A C++ program is all of its files."""
    starter = set(scan.code_lines(wanted.starters.get(source.language, ""), python=source.is_python))
    files = [source]
    if source.language == "cpp":
        files += [each for each in sources if each.language == "cpp" and "main" not in each.functions]
    return sum(line not in starter for file in dict.fromkeys(files) for line in _code(file))


def _code(source: Source) -> tuple[str, ...]:
    return scan.code_lines(source.text, python=source.is_python)


def _names(sources: Sequence[Source]) -> str:
    names = sorted(str(each.path) for each in sources)
    return ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")
