import pytest

from grader.rubric.schema import Language
from grader.submission.read import read_submission
from grader.submission.wanted import Wanted

LANGUAGES = {"python": Language("hsl.py"), "c": Language("mp6.c", header="mp6.h")}
STARTERS = {"python": "def shade(x):\n    pass\n", "c": '#include "mp6.h"\nvoid shade(int *x)\n{\n}\n'}


@pytest.fixture
def read():
    def read(path, languages=LANGUAGES):
        return read_submission(path, Wanted(languages, ["shade", "tint"], STARTERS))

    return read


@pytest.fixture
def starters():
    return STARTERS


@pytest.fixture
def folder(tmp_path):
    def folder(files):
        root = tmp_path / "my work"
        root.mkdir()
        for name, content in files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return root

    return folder
