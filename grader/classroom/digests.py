"""Digests of everything that a grade depends on, to tell what must be graded again."""

import hashlib
import sys
from pathlib import Path

import msgspec
import yaml

from grader.classroom.work import Work
from grader.rubric.model import Rubric
from grader.rubric.yaml_reader import YamlLoader
from grader.storage.files import digest_of, files_under, unreadable
from grader.storage.text import decode_text

NOTHING_HANDED_IN = "none"
_PACKAGE = Path(__file__).resolve().parents[1]


def digest(*parts: object) -> str:
    return hashlib.sha256(msgspec.msgpack.encode(parts)).hexdigest()


def version_of(work: Work) -> str:
    """A short name for a student's files. Its letter keeps a spreadsheet from reading a number."""
    own = work.submission
    return "v" + digest(*((own.sources, own.data) if own else (work.problem, work.files)))[:8]


def setup_digest(rubric: Rubric, seed: int) -> str:
    """Covers the rubric, the course's files for it, and the grader. Equal on every machine."""
    try:
        settings = _settings(rubric.path)
        code = [
            *files_under(rubric.reference_folder),
            *([(rubric.checks.name, str(rubric.checks))] if rubric.checks else []),
        ]
        mentions = settings + "".join(
            decode_text(Path(file).read_bytes()) for _, file in code if file.endswith(".py")
        )
        files = [
            *code,
            *files_under(rubric.template_folder),  # With the handout, whose words are not a student's own.
            *(
                (name, file)
                for name, file in files_under(rubric.course.datasets)
                if Path(name).name in mentions
            ),
            *((name, file) for name, file in files_under(_PACKAGE) if not name.startswith("bundled/")),
        ]
        contents = [(name, digest_of(file)) for name, file in files]
    except OSError as error:
        raise unreadable(error.filename, error) from error
    return digest(rubric.name, str(seed), settings, contents, sys.version_info[:2])


def _settings(path: Path) -> str:
    """The rubric without its comments and late rules, so that granting an extension regrades nobody."""
    root = yaml.compose(decode_text(path.read_bytes()), YamlLoader)
    assert root is not None  # The rubric has been loaded.
    root.value = [(key, value) for key, value in root.value if key.value != "late"]
    return str(yaml.serialize(root, canonical=True, allow_unicode=True))
