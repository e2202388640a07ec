"""What `new` makes of the solutions of a first course."""

from grader.authoring.new import new_from_reference
from tests.support import run_grader

SCRIPT = '''def doubled(n):
    """Twice n.

    >>> doubled(2)
    4
    """
    return 2 * n


print(doubled(int(input("Number: "))))
'''
PETS = '''class Pet:
    def __init__(self, name):
        self.name = name

    def __str__(self):
        return self.name


def load(path: str) -> list[Pet]:
    """Read a file like pets.csv."""
    return [Pet(line.strip()) for line in open(path)]


def ordered(ages):
    """Sort the ages. Do not change the list.

    >>> ordered([2, 1])
    [1, 2]
    """
    return sorted(ages)
'''


def test_a_script_is_graded_with_its_documented_functions(tmp_path):
    (tmp_path / "twice.py").write_text(SCRIPT)
    (tmp_path / "twice.in").write_text("3\n")
    _, warnings = new_from_reference(tmp_path / "course", tmp_path / "twice.py")
    assert "'n' of doubled is tried only as its doctests call it." in warnings[-1]
    starter = (tmp_path / "course/student_template/twice/twice.py").read_text()
    assert "def doubled(n):" in starter
    assert "2 * n" not in starter
    assert "## `doubled`" in (tmp_path / "course/student_template/twice/README.md").read_text()
    (tmp_path / "twice.py").write_text("print('Welcome!')\nprint(2 * int(input()))\n")
    assert "twice: 10 / 20" in run_grader("grade", "twice", "../twice.py", cwd=tmp_path / "course").stdout


def test_a_docstring_names_a_data_file_and_forbids_changing_an_argument(tmp_path):
    (tmp_path / "pets.py").write_text(PETS)
    (tmp_path / "pets.csv").write_text("Rex\nTom\n")
    new_from_reference(tmp_path / "course", tmp_path / "pets.py")
    own = PETS.replace("self.name", "self._name").replace("return sorted(ages)", "ages.sort(); return ages")
    (tmp_path / "pets.py").write_text(own)
    graded = " ".join(run_grader("grade", "pets", "../pets.py", cwd=tmp_path / "course").stdout.split())
    assert "passed load 10 / 10" in graded
    assert "failed ordered 0 / 10" in graded
