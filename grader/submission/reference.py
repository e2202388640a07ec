"""The reference, or an edit of it, as a submission in its own language."""

import posixpath

from msgspec.structs import replace

from grader.rubric.course_code import read_course_text
from grader.rubric.model import Rubric
from grader.rubric.schema import Language
from grader.submission import scan
from grader.submission.model import SourceFile, Submission


def as_submission(rubric: Rubric, source: str) -> tuple[Rubric, Submission]:
    """With a rubric that allows its language, which students may not have."""
    path, name = rubric.reference_file, rubric.reference_language
    if name == "python":
        file = rubric.languages[name].file if name in rubric.languages else path.name
        return rubric, Submission(name, file, SourceFile(file, source))
    name = _runner_language(rubric, source)
    compiler = "gcc" if path.suffix == ".c" else "g++"
    language = rubric.languages.get(name, Language(path.name, compiler=compiler))
    if compiler == "g++" and "++" not in language.compiler:  # The students' flags are for C.
        language = Language(path.name, header=language.header, compiler=compiler, link=language.link)
    main = SourceFile(language.file, source)
    submission = Submission(name, language.file, main, _included(rubric, source))
    return replace(rubric, languages=rubric.languages | {name: language}), submission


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
