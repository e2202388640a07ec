"""Classes for the tests, from the independent solutions that the benchmark uses."""

from pathlib import PurePosixPath

from grader.similarity.compare import Comparison
from grader.similarity.given import Given
from grader.similarity.model import Work
from grader.similarity.profiles import Profiler
from grader.submission.model import SourceFile, Submission
from tests.support import ROOT

LANGUAGES = {".py": "python", ".c": "c", ".cpp": "cpp", ".cu": "cuda"}


def _solutions(problem, pattern):
    files = sorted((ROOT / "benchmarks/similarity/data" / problem).glob(pattern))
    return {each.stem: each.read_text() for each in files}


BOWLING, LEDGER = _solutions("bowling", "?.py"), _solutions("ledger", "?.c")


def submission(files):
    main, *others = (SourceFile(*each) for each in files.items())
    return Submission(LANGUAGES[PurePosixPath(main.path).suffix], main.path, main, tuple(others))


def work(own, text, file="main.py", **fields):
    handed_in = submission(text if isinstance(text, dict) else {file: text})
    return Work(**{"id": own, "owner": own, "version": own, "load": lambda: handed_in} | fields)


def works(texts, file="main.py"):
    return [work(own, text, file) for own, text in texts.items()]


def compare(class_works, given=None):
    return Comparison(class_works, Profiler(given or Given(), {}))


def scores(class_works, given=None):
    return {(each.a.id, each.b.id): each.score for each in compare(class_works, given).pairs_of_students()}
