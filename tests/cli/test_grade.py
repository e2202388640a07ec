import json
import zipfile

import pytest

from tests.support import MINI, mini_c, mini_python, run_grader

RUBRIC = MINI.parents[1] / "rubrics/mini.yaml"


def stored(folder):
    return json.loads((folder / "result.json").read_text(encoding="utf-8"))


def test_demo_grades_a_flawed_sample_and_says_where_the_report_is(tmp_path):
    run = run_grader("demo", cwd=tmp_path)
    result = stored(tmp_path / "results")
    assert (run.returncode, run.stderr) == (0, "")
    assert "report.html" in run.stdout
    assert (tmp_path / "results/report.html").is_file()
    assert 0 < result["score"] < result["max_score"] == 100
    assert {"assignment", "language", "seed", "calls", "student_seconds", "confinement"} <= result.keys()
    assert result["format"] == 1
    assert all(
        {"id", "section", "score", "max_score", "status", "message"} <= each.keys()
        for each in result["criteria"]
    )


def test_list_shows_the_current_course_and_the_bundled_one(course):
    names = [line.split()[0] for line in run_grader("list", cwd=course).stdout.splitlines()]
    assert names[0] == "mini"
    assert "hsl" in names


@pytest.mark.parametrize(("threshold", "code"), [("6", 0), ("6.01", 1)])
def test_fail_under(submit, tmp_path, threshold, code):
    path = submit(mini_python("return image"))
    run = run_grader("grade", RUBRIC, path, "-o", tmp_path, "--seed", "0", "--fail-under", threshold)
    assert (run.returncode, stored(tmp_path)["score"], stored(tmp_path)["seed"]) == (code, 6, 0)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["hls", MINI], "Did you mean 'hsl'?"),
        ([RUBRIC, "absent.py"], "absent.py: there is no such file"),
        ([RUBRIC, MINI / "mini.py", "--seed", "-1"], "--seed"),
        ([RUBRIC, MINI / "mini.py", "-o", MINI / "mini.py" / "out"], "cannot be written"),
    ],
)
def test_a_wrong_call_exits_with_2_and_writes_nothing(tmp_path, arguments, words):
    run = run_grader("grade", *arguments, cwd=tmp_path)
    assert run.returncode == 2
    assert words in run.stderr
    assert "Traceback" not in run.stderr
    assert not list(tmp_path.iterdir())


def test_the_grader_s_own_fault_exits_with_3_and_stores_no_zero(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.executable = '/bin/false'")
    run = run_grader(
        "grade", RUBRIC, MINI / "mini.py", cwd=tmp_path, PYTHONPATH=f"{tmp_path}:{MINI.parents[4]}"
    )
    assert run.returncode == 3
    assert not (tmp_path / "results").exists()


def test_a_submission_with_nothing_to_grade_gets_a_report_that_says_so(submit, tmp_path):
    run = run_grader("grade", RUBRIC, submit("", "mini.py"), "-o", tmp_path)
    assert (run.returncode, stored(tmp_path)["score"]) == (0, 0)
    assert "mini.py is empty" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_another_locale_gives_the_same_result(submit, tmp_path):
    path = submit(mini_python("print('é中\\x1b[2J'); raise ValueError('é中\\x1b[2J')"), "mini é.py")
    results = []
    for locale in ({"LC_ALL": "C.UTF-8"}, {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}):
        run = run_grader("grade", RUBRIC, path, "-o", tmp_path, **locale)
        assert (run.returncode, run.stderr) == (0, "")
        assert "\x1b" not in run.stdout
        results.append(stored(tmp_path) | {"student_seconds": 0, "submission": ""})
    assert results[0] == results[1]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("mini (1).py", "utf-8-sig"),
        ("mini-2.py", "utf-16"),
        ("mini.py.txt", "gbk"),
        ("MINI.C", "utf-16"),
        ("mini.c", "gbk"),
    ],
)
def test_files_as_people_save_them_get_the_same_grade(mini, tmp_path, name, encoding):
    text = mini_c("// 反转衆") if name.lower().endswith(".c") else mini_python("# 反转").replace("    ", "\t")
    with zipfile.ZipFile(archive := tmp_path / "my work.zip", "w") as folder:
        folder.writestr(f"my work/{name}", text.replace("\n", "\r\n").encode(encoding))
        folder.writestr(f"__MACOSX/my work/._{name}", b"\0\5\26\7")
        folder.writestr("my work/.git/HEAD", "ref: refs/heads/main")
    assert mini.grade(archive).score == 10


def test_an_output_folder_that_is_a_loop_of_links_is_a_wrong_call(course, tmp_path):
    (loop := tmp_path / "loop").symlink_to(loop)
    assert run_grader("grade", course / "rubrics/mini.yaml", MINI / "mini.py", "-o", loop).returncode == 2


def test_ctrl_c_is_not_taken_for_a_low_score(course, tmp_path):
    reference = course / "reference/mini/mini.py"
    interrupt = "import signal\nsignal.signal(2, signal.default_int_handler)\nsignal.raise_signal(2)\n"
    reference.write_text(reference.read_text() + interrupt)
    run = run_grader("grade", course / "rubrics/mini.yaml", MINI / "mini.py", "-o", tmp_path / "out")
    assert (run.returncode, (tmp_path / "out").exists()) == (130, False)
