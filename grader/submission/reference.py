"""The reference, or an edit of it, as a submission in its own language."""

import posixpath
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from msgspec.structs import replace

from grader.rubric.course_code import read_course_text
from grader.rubric.model import Function, Rubric
from grader.rubric.schema import Language
from grader.submission import scan
from grader.submission.model import SourceFile, Submission


def as_submission(rubric: Rubric, source: str) -> tuple[Rubric, Submission]:
    """With a rubric that allows its language, which students may not have."""
    path, name = rubric.reference_file, rubric.reference_language
    if name == "python":
        file = rubric.languages[name].file if name in rubric.languages else path.name
        return rubric, Submission(name, file, SourceFile(file, source), _modules(rubric))
    name = _runner_language(rubric, source)
    compiler = "gcc" if path.suffix == ".c" else "g++"
    language = rubric.languages.get(name, Language(path.name, compiler=compiler))
    if compiler == "g++" and "++" not in language.compiler:  # The students' flags are for C.
        language = Language(path.name, header=language.header, compiler=compiler, link=language.link)
    main = SourceFile(language.file, source)
    submission = Submission(name, language.file, main, _included(rubric, source))
    return replace(rubric, languages=rubric.languages | {name: language}), submission


def references(rubric: Rubric) -> Iterator[tuple[Path, Rubric, Submission]]:
    """The references as a student would hand them in: together, as far as they are in one language."""
    by_suffix: defaultdict[str, list[Function]] = defaultdict(list)
    for function in rubric.functions:
        by_suffix[rubric.reference_of(function).suffix].append(function)
    for functions in by_suffix.values():
        part = rubric
        if len(by_suffix) > 1:
            part = replace(
                rubric, functions=tuple(replace(each, needs=()) for each in functions), style_criteria=()
            )
        paths = {rubric.reference_of(each): each for each in reversed(functions)}
        path = rubric.reference_of(functions[0])
        part, first = as_submission(part, read_course_text(path))
        if len(paths) > 1 or (functions[0].program and functions[0].program.stem):
            part = replace(part, languages={first.language: Language(first.name)} | part.languages)
            first = _with_programs(part, first, paths)
        yield path, part, first


def _with_programs(rubric: Rubric, first: Submission, paths: dict[Path, Function]) -> Submission:
    """Each under the name that students give it."""
    texts = {rubric.file_of(each, first.language): read_course_text(path) for path, each in paths.items()}
    beside = (each for text in texts.values() for each in _included(rubric, text))
    files = {each.path: each.text for each in (*first.others, *beside)} | texts
    name = rubric.file_of(rubric.functions[0], first.language)
    main = SourceFile(name, files.pop(name))
    return Submission(first.language, name, main, tuple(SourceFile(*each) for each in files.items()))


def _modules(rubric: Rubric) -> tuple[SourceFile, ...]:
    """Those that a program's reference may import."""
    if not any(each.program for each in rubric.functions):
        return ()
    own = {rubric.reference_file.name, *(each.file for each in rubric.languages.values())}
    paths = (each for each in sorted(rubric.reference_folder.glob("*.py")) if each.name not in own)
    return tuple(SourceFile(each.name, read_course_text(each)) for each in paths)


def _runner_language(rubric: Rubric, source: str) -> str:
    """Declared functions are called by the runner of `c`, whichever compiler builds them."""
    declared = {each.id for each in rubric.functions if each.parameters}
    if not declared:
        return rubric.reference_language
    is_program = "cpp" in rubric.languages and "main" in scan.functions_of(source, python=False)
    return "cpp" if is_program and rubric.reference_language == "cpp" else "c"


def _included(rubric: Rubric, source: str) -> tuple[SourceFile, ...]:
    """The files beside it that it includes, each with the source of its name."""
    found: dict[str, str] = {}
    texts = [source]
    for text in texts:
        for name in map(posixpath.normpath, scan.included_names(text)):
            stem = posixpath.splitext(name)[0]
            for file in (name, stem + rubric.reference_file.suffix) if name[0] not in "./" else ():
                path = rubric.reference_folder / file
                if file not in found and path != rubric.reference_file and path.is_file():
                    found[file] = read_course_text(path)
                    texts.append(found[file])
    return tuple(SourceFile(*each) for each in found.items())
