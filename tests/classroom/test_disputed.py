from tests.support import run_grader
from tests.values.conftest import write_course

REFERENCE = (
    "def by_age(people: list[tuple[str, int]]):\n    return sorted(people, key=lambda each: each[1])\n"
)
RUBRIC = """
    functions:
      by_age: {points: 10, examples: ['by_age([("b", 9), ("a", 7)])']}
"""
BY_NAME_TOO = REFERENCE.replace("each[1]", "each[::-1]")


def test_an_open_choice_is_listed_by_the_class_and_by_the_audit(tmp_path):
    rubric = write_course(
        tmp_path / "course", RUBRIC, REFERENCE, {"reference/lab/solutions/other.py": BY_NAME_TOO}
    )
    texts = {
        "a": REFERENCE,
        "b": BY_NAME_TOO,
        "c": BY_NAME_TOO + "# Ties.\n",
        "d": "def by_age(people): return people",
    }
    for name, text in texts.items():
        (tmp_path / "inbox" / name).mkdir(parents=True)
        (tmp_path / "inbox" / name / "lab.py").write_text(text)

    done = run_grader("class", rubric, tmp_path / "inbox", "-o", tmp_path / "out", "--jobs", "1")
    assert done.stdout.count("Disputed: 2 of the 3 who pass the examples of by_age fail by_age([(") == 1
    page = (tmp_path / "out" / "index.html").read_text()
    assert "The reference gives" in page
    assert "2 gave <code>[(" in page

    audit = run_grader("audit", rubric, "--seeds", "1", "--no-mutants")
    assert audit.returncode == 1
    assert "this case is disputed" in " ".join(audit.stdout.split())
    assert "call      by_age([(" in audit.stdout
