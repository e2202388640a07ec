import gzip
import io
import json
import shutil
import zipfile
from pathlib import Path

import pytest
from msgspec.structs import replace

from grader.authoring import public_rubric
from grader.authoring.leaks import find_leaks
from grader.cases.gold_cache import cached_gold
from grader.cases.gold_file import encode_gold
from grader.errors import UsageError
from grader.rubric.course import bundled_course
from grader.rubric.expression import Expression
from grader.rubric.load import load_rubric
from grader.rubric.schema import Cases, Comparison, GroupEntry, RubricFile, WorkEntry
from grader.self_check.check import loses_points
from grader.self_check.repository import GOLD, MANIFEST, digest, open_repository
from grader.submission.wanted import starter_files
from tests.authoring.releases import SOLUTION, contents, edit, release, self_check
from tests.support import run_grader

BUNDLED = [
    (name, language) for name in bundled_course().rubric_files() for language in load_rubric(name).languages
]


def put_solution(rubric, language, folder):
    """In the starter's place. A solution that is a folder replaces all of the starter."""
    file = rubric.languages[language].file
    solutions = rubric.reference_folder / "solutions"
    if programs := sorted(solutions.glob(f"*/**/{file}")):
        for path in starter_files(rubric, language):
            (folder / path.relative_to(rubric.template_folder)).unlink()
        shutil.copytree(solutions / programs[0].relative_to(solutions).parts[0], folder, dirs_exist_ok=True)
    elif language == rubric.reference_language:
        shutil.copy(rubric.reference_file, folder / file)
    else:
        shutil.copy(min(solutions.glob(f"*{Path(file).suffix}")), folder / file)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "language"), BUNDLED)
def test_every_bundled_assignment_is_released_and_checks_a_solution(name, language, tmp_path, sandbox):
    rubric = load_rubric(name)
    release(rubric.path, tmp_path, language)
    assert sum(map(len, contents(tmp_path).values())) < 5_000_000
    others = {each.file for each in rubric.languages.values()} - {rubric.languages[language].file}
    assert others.isdisjoint(path.name for path in tmp_path.iterdir())

    public = open_repository(tmp_path).rubric
    assert [replace(each, line=0) for each in public.style_criteria] == [
        replace(each, line=0) for each in rubric.style_criteria
    ]
    put_solution(rubric, language, tmp_path)
    result = self_check(tmp_path, sandbox)
    assert (result.language, loses_points(result)) == (language, False)
    due = [each for each in result.criteria if not each.extra_credit]
    unreviewed = sum(each.max_score for each in due if each.status == "review" and not each.groups)
    assert sum(each.score for each in due) + result.hidden_points + unreviewed == pytest.approx(
        result.max_score
    )
    assert result.max_score == rubric.max_score


def test_each_setting_is_either_public_or_withheld_on_purpose():
    """A new setting must be added to one list or the other."""
    rubric = {"name", "private_seed", "late", "checks", "groups", "functions", "programs"}
    assert set(RubricFile.__struct_fields__) - rubric == set(public_rubric.PUBLIC_RUBRIC_KEYS)
    work = {"cases", "groups", "skip", "compare", "raises", "methods"}
    work |= {"partly_right", "file", "driver"}  # Written out as they were worked out.
    assert set(WorkEntry.__struct_fields__) - work == set(public_rubric.PUBLIC_WORK_KEYS)
    withheld = {"pictures", *Cases.__struct_fields__}
    assert set(GroupEntry.__struct_fields__) - withheld == {"share", "hidden", "hint", "only", "compare"}
    in_gold = {"answer", "tolerance", "bounds", "either", "border", "ignore", "also", "levels", "random"}
    in_gold |= {"blurred", "changes"}
    in_gold |= {"arguments", "printed", "message"}
    in_gold |= {"output", "ignore_case", "after", "prompts", "status", "files"}
    assert set(Comparison.__struct_fields__) - in_gold == set(public_rubric.PUBLIC_SCRIPT_KEYS) - {
        "tolerance"
    }


def test_no_secret_is_in_any_file(own_course, tmp_path):
    path = own_course / "rubrics/brighten.yaml"
    edit(
        path,
        ("hidden: true", "hidden: true  # a telling remark\n    inputs: {amount: 173}"),
        ("    inputs:\n", "    compare: {answer: 'brighten(image, amount + 0)'}\n    inputs:\n"),
    )
    release(path, tmp_path / "out")
    files = contents(tmp_path / "out")
    files[GOLD] = gzip.decompress(files[GOLD])
    with zipfile.ZipFile(
        io.BytesIO(files.pop(next(name for name in files if name.endswith(".whl"))))
    ) as wheel:
        files |= {name: wheel.read(name) for name in wheel.namelist()}
    rubric = load_rubric(path)
    hidden = next(case for case in cached_gold(rubric, rubric.seed).cases if case.hidden)
    secrets = [rubric.private_seed, "telling remark", "31x17", "amount = 173", "amount + 0", "sums % 256"]
    for secret in (*map(str.encode, secrets), b"np.minimum(sums", hidden.arguments["image"].tobytes()):
        assert [name for name, content in files.items() if secret in content] == []

    repository = open_repository(tmp_path / "out")
    group = repository.rubric.functions[0].groups[-1]
    assert (group.name, group.hidden, group.hint) == ("unseen", True, "More pictures, in other sizes.")
    assert (group.pictures, {each.choices for each in group.bindings}) == ((), {(Expression("None"),)})
    assert [mistake.id for mistake in repository.gold.mistakes] == ["wraps-round"]


def test_a_release_does_not_depend_on_the_private_seed(own_course, released_files, tmp_path):
    path = own_course / "rubrics/brighten.yaml"
    edit(path, ("private_seed: ", "private_seed: another"))
    release(path, tmp_path / "out")
    assert contents(tmp_path / "out") == released_files


@pytest.mark.parametrize(
    ("file", "text", "leak"),
    [
        ("brighten.py", SOLUTION, "the code of brighten"),
        ("brighten.py", "".join(f"# {line}\n" for line in SOLUTION.split("\n")), "the code of brighten"),
        ("README.md", f"For markers:\n```python\n{SOLUTION.replace(' + ', '+')}```", "the code of brighten"),
        ("notes/old.txt", "@reference/brighten/solutions/table.py", "solutions/table.py"),
        ("notes.txt", "@reference/brighten/mistakes.yaml", "mistakes.yaml"),
        ("rubric.yaml", "@rubrics/brighten.yaml", "the private seed"),
    ],
)
def test_an_answer_among_the_students_files_stops_the_release(own_course, tmp_path, file, text, leak):
    (path := own_course / "student_template/brighten" / file).parent.mkdir(exist_ok=True)
    path.write_text((own_course / text[1:]).read_text() if text.startswith("@") else text)
    with pytest.raises(UsageError, match=f"{file} holds .*{leak}"):
        release(own_course / "rubrics/brighten.yaml", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_solution_in_c_stops_the_release(course, tmp_path):
    (course / "student_template/mini/README.md").write_text("# Mini")
    shutil.copy(course / "reference/mini/solutions/mini.c", course / "student_template/mini")
    with pytest.raises(UsageError, match=r"mini\.c holds the code of invert"):
        release(course / "rubrics/mini.yaml", tmp_path / "out")


def test_the_search_finds_hidden_cases_and_a_carried_course(brighten, released_files):
    whole = cached_gold(brighten, brighten.seed)
    image = next(case for case in whole.cases if case.hidden).arguments["image"]
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as wheel:
        wheel.writestr("grader/bundled/reference/a.py", "")
    faults = {
        GOLD: gzip.compress(encode_gold(whole)),
        "example.raw": image.tobytes(),
        "a.whl": buffer.getvalue(),
    }
    assert set(find_leaks(brighten, released_files | faults)) == {
        f"{GOLD} holds the hidden group 'unseen' of brighten",
        "example.raw holds a case of the hidden group 'unseen'",
        "a.whl holds grader/bundled/reference/a.py",
    }


def test_a_courses_checks_travel_without_their_remarks(own_course, tmp_path, sandbox):
    (own_course / "rubrics/ours.py").write_text(
        '"""A telling remark."""\n'
        "def not_darker(yours, expected, inputs):\n"
        '    """A telling remark."""\n'
        "    # A telling remark.\n"
        "    return 'It got darker.' if (yours < inputs['image']).any() else None\n"
    )
    path = own_course / "rubrics/brighten.yaml"
    edit(
        path,
        ("total:", "checks: ours.py\ntotal:"),
        ("    inputs:", "    compare: {check: not_darker}\n    inputs:"),
    )
    release(path, out := tmp_path / "out")
    assert "remark" not in (out / ".grader/rubrics/checks.py").read_text()
    (out / "brighten.py").write_text("def brighten(image, amount):\n    return image // 2\n")
    assert "It got darker." in self_check(out, sandbox).criteria[0].message
    (out / "brighten.py").write_text("def brighten(image, amount):\n    return image | 1\n")
    assert self_check(out, sandbox).criteria[0].status == "passed"


def test_a_second_release_updates_all_but_the_students_work(own_course, tmp_path):
    path, template, out = (
        own_course / "rubrics/brighten.yaml",
        own_course / "student_template/brighten",
        tmp_path / "out",
    )
    for name in ("untouched.txt", "filled-in.txt"):
        (template / name).write_text("Old.")
    (out / ".git").mkdir(parents=True)
    release(path, out)
    own = {"brighten.py": "My work.", "filled-in.txt": "My answers.", "notes.txt": "My notes."}
    for name, text in own.items():
        (out / name).write_text(text)
    (out / GOLD).write_text("Damaged.")

    (template / "untouched.txt").unlink()
    (template / "filled-in.txt").unlink()
    (template / "notes.txt").write_text("The course's notes.")
    edit(template / "README.md", ("Brighten a picture", "A mended handout"))
    for _ in range(2):
        assert release(path, out) == ["brighten.py", "notes.txt"]
        assert {name: (out / name).read_text() for name in own} == own
    assert (out / "README.md").read_text().startswith("# A mended handout")
    assert not (out / "untouched.txt").exists()
    assert open_repository(out).gold.cases


@pytest.mark.parametrize("name", ["brighten.py", "essay.txt", ".gitignore"])
def test_a_folder_with_other_work_is_refused(brighten, tmp_path, name):
    (tmp_path / name).write_text("Mine.")
    with pytest.raises(UsageError, match="nothing was written"):
        release(brighten.path, tmp_path)
    assert contents(tmp_path) == {name: b"Mine."}


def test_an_edited_clone_cannot_turn_a_release_on_files_outside_it(brighten, repository, tmp_path):
    (outside := tmp_path / "outside.txt").write_text("Mine.")
    manifest = json.loads((repository / MANIFEST).read_text())
    manifest["files"] |= dict.fromkeys(["../outside.txt", str(outside)], digest(b"Mine."))
    (repository / MANIFEST).write_text(json.dumps(manifest))
    release(brighten.path, repository)
    assert outside.read_text() == "Mine."

    shutil.rmtree(repository / ".grader/rubrics")
    (repository / ".grader/rubrics").symlink_to(brighten.path.parent)
    with pytest.raises(UsageError, match="a link leads it out"):
        release(brighten.path, repository)


def test_wrong_calls_are_explained(own_course, repository):
    for arguments, words in [
        (["-o", "out", "--language", "c"], "no language 'c'"),
        (["-o", "."], "nothing was written"),
        (["-o", "student_template/brighten/out"], "outside the assignment's own"),
        (["-o", repository / "a.zip", "--platform", "gradescope"], "would hold the answers"),
    ]:
        done = run_grader("release", "brighten", *arguments, cwd=own_course)
        assert (done.returncode, words in done.stderr) == (2, True), done.stderr
