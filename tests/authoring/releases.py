"""Small tools for the tests of releases."""

from grader.authoring.destination import write_release
from grader.authoring.new import SAMPLE
from grader.authoring.release import release_files
from grader.rubric.load import load_rubric
from grader.self_check.check import SelfCheck
from grader.self_check.repository import open_repository
from tests.support import edited

SOLUTION = (SAMPLE.root / "reference/brighten/brighten.py").read_text()
WRAPPING = SOLUTION.replace("np.minimum(sums, 255)", "sums % 256")


def release(rubric_file, folder, language="python"):
    rubric = load_rubric(rubric_file)
    return write_release(rubric, release_files(rubric, language), folder)


def self_check(folder, sandbox, *only):
    return SelfCheck(open_repository(folder), sandbox, only).run()


def edit(path, *replacements):
    path.write_text(edited(path, *replacements))


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }
