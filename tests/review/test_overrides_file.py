from decimal import Decimal

from hypothesis import example, given
from hypothesis import strategies as st

from grader.classroom.scores.overrides import GENERAL, Override, read_overrides
from grader.classroom.scores.scheme import scheme_of
from grader.classroom.scores.student_finder import StudentFinder
from grader.lms.students import Student
from grader.review.overrides_file import OverridesFile
from grader.rubric.load import load_rubric
from tests.support import ROOT

SCHEME = scheme_of(load_rubric(ROOT / "tests" / "data" / "course" / "rubrics" / "mini.yaml"))
FINDER = StudentFinder([Student("007"), Student("7"), Student("=b")])
STARTS = [
    "student,criterion,score\n",
    ";7;halve;1\n;Student;Criterion;Score;Mine\n",
    "criterion\tstudent\r\n# Hm",
]
COMMENTS = st.text("5=-;,\"' \t\né#", max_size=6).map(lambda text: f"{text}5".strip())
SCORES = st.sampled_from([None, Decimal(0), Decimal("1.125"), Decimal(4)])
STUDENTS = st.sampled_from(["007", "7", "=b"])
OVERRIDES = st.builds(Override, STUDENTS, st.just("invert"), SCORES, COMMENTS) | st.builds(
    Override, STUDENTS, st.just(GENERAL), st.none(), COMMENTS
)


@given(st.sampled_from(STARTS), st.lists(st.tuples(st.booleans(), OVERRIDES), max_size=6))
@example(STARTS[0], [(False, Override("7", "invert", Decimal(0), "'5"))])
def test_the_file_always_says_what_the_review_believes(tmp_path_factory, start, steps):
    path = tmp_path_factory.getbasetemp() / "believed.csv"
    path.write_bytes(start.encode())
    file = OverridesFile(path, start.encode(), SCHEME, FINDER)
    for removes, override in steps:
        (written,) = file.change(list(file.overrides)[:removes], [override])
        assert written.score == override.score
        assert set(read_overrides(path, SCHEME, FINDER)) == set(file.overrides.values())
