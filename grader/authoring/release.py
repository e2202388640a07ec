"""Puts together the repository that students get."""

import gzip
from pathlib import PurePosixPath

import msgspec

from grader.authoring.bundle import HANDOUT, TEMPLATES, Files, files_under, moved, photographs, rendered
from grader.authoring.engine import engine_wheel
from grader.authoring.leaks import refuse_leaks
from grader.authoring.public_checks import public_checks
from grader.authoring.public_rubric import CHECKS, public_rubric, without_hidden
from grader.cases.gold_cache import cached_gold
from grader.cases.gold_file import encode_gold
from grader.cases.pairs import pair_marks
from grader.cases.reference import Reference
from grader.errors import RubricError, UsageError, did_you_mean
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Rubric
from grader.self_check import repository
from grader.self_check.public_gold import LARGEST_GOLD
from grader.self_check.repository import HOME, Manifest
from grader.storage.files import read_file
from grader.submission import scan
from grader.submission.listing.handed_out import GUIDE_END, GUIDE_START, LAUNCHER
from grader.values.model import Gold

_FIXED_FILES = {
    LAUNCHER: "check.py",
    ".gitignore": "gitignore",
    ".pytest.ini": "pytest.ini",
    ".github/workflows/check.yml": "github.yml",
    ".gitlab-ci.yml": "gitlab.yml",
    f"{HOME}/.gitattributes": "gitattributes",
}


def release_files(rubric: Rubric, language: str) -> Files:
    """Every file of the repository, with the manifest last. Raises UsageError if any gives an answer away."""
    if language not in rubric.languages:
        raise UsageError(
            f"{rubric.name} has no language '{language}'. {did_you_mean(language, rubric.languages)}"
        )
    template = files_under(rubric.template_folder)
    files = _starter(rubric, language, template)
    files[HANDOUT] = _readme(rubric, language, template)
    files |= {name: read_file(TEMPLATES / "repository" / source) for name, source in _FIXED_FILES.items()}
    files |= moved(template, f"{HOME}/student_template/{rubric.name}") | _public_assignment(rubric)
    wheel, content = engine_wheel()
    files[f"{HOME}/{wheel}"] = content
    refuse_leaks(rubric, files)
    digests = {name: repository.digest(content) for name, content in sorted(files.items())}
    manifest = msgspec.json.encode(Manifest(repository.FORMAT, rubric.name, language, digests))
    return files | {repository.MANIFEST: msgspec.json.format(manifest, indent=1) + b"\n"}


def _starter(rubric: Rubric, language: str, template: Files) -> Files:
    for needed, what in (
        (HANDOUT, "the handout"),
        *((each, "the starter") for each in _own_files(rubric, language)),
    ):
        if not any(PurePosixPath(name).name == needed for name in template):
            raise RubricError(
                rubric.template_folder / needed, None, f"{what} does not exist. Write it first."
            )
    files = {name: content for name, content in template.items() if _belongs(name, language, rubric)}
    if LAUNCHER in files:
        problem = "a released repository needs this name for its own script. Rename it."
        raise RubricError(rubric.template_folder / LAUNCHER, None, problem)
    return files


def _own_files(rubric: Rubric, language: str) -> list[str]:
    return list(dict.fromkeys(rubric.file_of(each, language) for each in rubric.functions))


def _belongs(name: str, language: str, rubric: Rubric) -> bool:
    """A file that the rubric names is its language's. Other code goes by suffix; the rest is for all."""
    path, languages = PurePosixPath(name), rubric.languages
    if named := [key for key, each in languages.items() if path.name in (each.file, each.header)]:
        return language in named
    if name in rubric.provided and language != "python" and path.suffix != ".py":
        return True
    if alike := [key for key, each in languages.items() if PurePosixPath(each.file).suffix == path.suffix]:
        return language in alike
    is_for_compiler = (
        path.suffix in scan.HEADER_SUFFIXES | scan.CPP_SUFFIXES | {".c", ".a", ".o"}
        or path.name == "Makefile"
    )
    return not (is_for_compiler and language == "python")


def _python_starter(rubric: Rubric, template: Files) -> str:
    """Where a release keeps it, if the work may be one Python file."""
    files = _own_files(rubric, "python") if "python" in rubric.languages else []
    is_one = len(files) == 1 and files[0] in template
    return f"{HOME}/student_template/{rubric.name}/{files[0]}" if is_one else ""


def _readme(rubric: Rubric, language: str, template: Files) -> bytes:
    guide = rendered(
        "repository/guide.md.jinja",
        file=_own_files(rubric, language)[0],
        files=_own_files(rubric, language),
        is_program=bool(rubric.functions[0].program),
        compiler="" if language == "python" else rubric.languages[language].compiler,
        language=language,
        python_starter=_python_starter(rubric, template),
        function=rubric.in_language(language).functions[0].id,
        has_hidden=any(group.hidden for function in rubric.functions for group in function.groups),
    )
    handout = read_course_text(rubric.template_folder / HANDOUT).rstrip().encode()
    return b"\n\n".join([handout, GUIDE_START, guide.strip(), GUIDE_END]) + b"\n"


def _public_assignment(rubric: Rubric) -> Files:
    public = without_hidden(rubric)
    whole = cached_gold(public, rubric.seed)
    pairs = {}
    if len(whole.mistakes) > 1:
        with Reference(public) as reference:
            pairs = pair_marks(whole, reference)
    gold = encode_gold(Gold(whole.seed, whole.cases, whole.mistakes, pairs=pairs))  # The twins are secret.
    if len(gold) > LARGEST_GOLD:
        problem = f"its public cases take over {LARGEST_GOLD >> 20} MB. Hide the largest groups."
        raise RubricError(rubric.path, None, problem)
    files = {
        repository.rubric_path(rubric.name): public_rubric(rubric).encode(),
        repository.GOLD: gzip.compress(gold, compresslevel=6, mtime=0),
    }
    if rubric.checks:
        files[f"{HOME}/rubrics/{CHECKS}"] = public_checks(rubric.checks).encode()
    # The cases hold parts of the photographs, so their credits go along.
    if photographs(public) and (credits := rubric.course.datasets / "README.md").is_file():
        files[f"{HOME}/photographs.md"] = read_file(credits)
    return files
