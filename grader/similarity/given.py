"""What every student was given, which is nobody's own."""

import re
from contextlib import suppress

from msgspec import Struct

from grader.errors import SubmissionError
from grader.rubric.model import Rubric
from grader.similarity.model import PYTHON, is_code
from grader.storage.files import read_file
from grader.storage.text import decode_text
from grader.submission import limits
from grader.submission.python.notebook import notebook_source

_FENCED = re.compile(r"^```[^\n]*\n(.*?)^```", re.MULTILINE | re.DOTALL)


class Given(Struct, frozen=True):
    texts: tuple[tuple[str, str], ...] = ()
    """The language and text of each starter, provided file and listing in the handout."""
    graded: tuple[str, ...] = ()
    """The names that the rubric asks for."""
    handouts: tuple[str, ...] = ()
    """Students paste their words into comments."""


def given_by(rubric: Rubric) -> Given:
    texts, handouts = list[tuple[str, str]](), []
    for path in sorted({*rubric.template_folder.rglob("*"), *rubric.provided.values()}):
        if path.is_file() and path.suffix == ".ipynb":
            with suppress(SubmissionError):
                texts.append((PYTHON, notebook_source(path.name, decode_text(read_file(path)), set())[0]))
        elif not path.is_file() or path.stat().st_size > limits.SOURCE_BYTES:
            continue
        elif path.suffix == ".md":
            handouts.append(decode_text(read_file(path)))
            listings = _FENCED.findall(handouts[-1])
            texts += [(language, each) for each in listings for language in rubric.languages]
        elif languages := [each for each in rubric.languages if is_code(path.name, each)]:
            texts += [(language, decode_text(read_file(path))) for language in languages]
    return Given(tuple(texts), tuple(function.id for function in rubric.functions), tuple(handouts))
