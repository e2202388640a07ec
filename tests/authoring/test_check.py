import gzip
import json
import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from grader.cases.gold_file import decode_gold, encode_gold
from grader.errors import UsageError
from grader.grading import Grader
from grader.self_check.check import loses_points
from grader.self_check.repository import GOLD, MANIFEST, digest, open_repository
from grader.submission.read import read_submission
from grader.submission.wanted import Wanted
from tests.authoring.releases import SOLUTION, WRAPPING, edit, release, self_check
from tests.support import ROOT, criterion, mini_c, mini_python, run_grader

ENVIRONMENT = {"PYTHONPATH": str(ROOT)}


def forge(repository, gold):
    """Replace the gold, and its digest too."""
    (repository / GOLD).write_bytes(packed := gzip.compress(gold, 1))
    manifest = json.loads((repository / MANIFEST).read_text())
    manifest["files"][GOLD] = digest(packed)
    (repository / MANIFEST).write_text(json.dumps(manifest))


@pytest.fixture
def mini_repository(course, tmp_path):
    (course / "student_template/mini/README.md").write_text("# Mini")
    edit(course / "rubrics/mini.yaml", ("  halve:\n", "  halve:\n    needs: invert\n"), ("total: 10\n", ""))
    edit(course / "rubrics/mini.yaml", ("  total:\n", "  total:\n    extra_credit: true\n"))
    release(course / "rubrics/mini.yaml", tmp_path / "mini")
    return tmp_path / "mini"


def test_hidden_groups_are_neither_earned_nor_lost(repository):
    (repository / "brighten.py").write_text(SOLUTION)
    (inner := repository / "inner").mkdir()
    done = run_grader("check", cwd=inner)
    assert done.returncode == 0
    assert done.stdout.startswith("brighten: 8 / 10 so far\nHidden cases will also be tested")
    assert f"Report: {repository / 'results/report.html'}" in done.stdout
    result = json.loads((repository / "results/result.json").read_text())
    assert (result["score"], result["max_score"], result["hidden_points"], result["view"]) == (
        8,
        10,
        2,
        "student",
    )
    assert [group["status"] for group in result["criteria"][0]["groups"]] == ["passed", "passed", "not_run"]
    report = (repository / "results/report.html").read_text()
    assert all(words in report for words in ("for up to 2 more points", "Passed so far", "Not run"))


def test_a_known_mistake_gets_its_hint_and_open_shows_the_report(repository, tmp_path):
    (repository / "brighten.py").write_text(WRAPPING)
    (browser := tmp_path / "browser").write_text(f'#!/bin/sh\necho "$1" > {tmp_path}/opened\n')
    browser.chmod(0o755)
    done = run_grader("check", repository, "--open", "-o", tmp_path / "out", BROWSER=str(browser))
    assert done.returncode == 1
    assert "Sums above 255 wrap round" in done.stdout
    assert (tmp_path / "opened").read_text().strip() == (tmp_path / "out/report.html").as_uri()


def test_only_calls_a_function_and_those_that_it_needs(mini_repository, sandbox):
    (mini_repository / "mini.py").write_text(mini_python(body="print('inverting'); return image"))
    alone, needy = (self_check(mini_repository, sandbox, name) for name in ("total", "halve"))
    assert ([each.id for each in alone.criteria], alone.printed, alone.hidden_points) == (["total"], "", None)
    assert not loses_points(alone)
    assert [(each.id, each.waits_on) for each in needy.criteria] == [("halve", ("invert",))]
    assert (needy.score, needy.max_score, loses_points(needy)) == (0, 4, True)
    with pytest.raises(UsageError, match="Did you mean 'halve'"):
        self_check(mini_repository, sandbox, "half")


def test_only_gives_a_style_criterion_the_verdict_of_a_whole_check(repository, sandbox):
    (repository / "brighten.py").write_text(
        SOLUTION.partition("import")[0] + "def brighten(image, amount): ..."
    )
    assert self_check(repository, sandbox, "intro").criteria == self_check(repository, sandbox).criteria[1:]
    assert self_check(repository, sandbox, "intro").score == 0


def test_unearned_extra_credit_is_no_loss(mini_repository, sandbox):
    (mini_repository / "mini.py").write_text(mini_python() + "\ndef total(values):\n    return 0\n")
    result = self_check(mini_repository, sandbox)
    assert (criterion(result, "total").status, loses_points(result)) == ("failed", False)


def test_watch_checks_again_after_a_save_and_not_after_its_own_results(repository):
    command = [sys.executable, "-m", "grader", "check", "--watch"]
    with subprocess.Popen(
        command,
        cwd=repository,
        env=os.environ | ENVIRONMENT,
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            turns = (line for line in process.stdout if line.startswith(("brighten:", "Watching")))
            assert next(turns).startswith("brighten: 0 / 10")
            next(turns)
            with suppress(subprocess.TimeoutExpired):
                process.wait(1)
            (repository / "brighten.py").write_text(SOLUTION)
            assert next(turns).startswith("brighten: 8 / 10")
            next(turns)
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 0
        finally:
            process.kill()


def debugged(repository, typed, *options):
    command = [sys.executable, "-m", "grader", "check", "--debug", *options]
    return subprocess.run(
        command, cwd=repository, env=os.environ | ENVIRONMENT, input=typed, capture_output=True, text=True
    )


def test_pdb_stops_in_the_failing_case_and_at_an_exception(mini_repository):
    (mini_repository / "mini.py").write_text(mini_python(body="rows = len(image)\n1 / (rows - 3)"))
    done = debugged(mini_repository, "p image.shape\nc\np 'rows', rows\nq\n")
    assert (done.returncode, done.stderr) == (1, "")
    assert re.search(
        r"noise 7x3.*with no limits.*`q` to quit.*\(3, 7\).*ZeroDivisionError.*\('rows', 3\)",
        done.stdout,
        re.DOTALL,
    )
    assert debugged(mini_repository, "", "--only", "total").stdout.endswith("nothing to debug.\n")


def test_the_smallest_failing_case_is_debugged(mini_repository):
    (mini_repository / "mini.py").write_text(mini_python(body="return image"))
    assert debugged(mini_repository, "q\n").stdout.startswith("Case: noise 1x5")


def test_pdb_replays_the_call_that_left_state_behind(mini_repository):
    keeping = "seen.append(1)\nif len(seen) > 1:\n    return image"
    (mini_repository / "mini.py").write_text(mini_python(top="seen = []", body=keeping))
    assert "('seen', [1])" in debugged(mini_repository, "p 'seen', seen\nq\n").stdout


@pytest.mark.skipif(not shutil.which("gdb"), reason="gdb is not installed")
def test_gdb_stops_in_the_failing_case(mini_repository):
    (mini_repository / "mini.c").write_text(mini_c(body="if (height == 3) inverse[width * height] = 0;"))
    done = debugged(mini_repository, "c\nq\n")
    assert "invert (height=3, width=7" in done.stdout
    assert "heap-buffer-overflow" in done.stderr


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("gdb"), reason="gdb is not installed")
@pytest.mark.parametrize(
    ("name", "language", "options", "stop"),
    [
        ("toolbox", "cpp", ["--only", "quantize"], "quantize (image=..., nbits="),
        ("histeq", "cuda", [], "main (argc=2"),
    ],
)
def test_gdb_stops_in_a_whole_program(tmp_path, name, language, options, stop):
    release(ROOT / f"rubrics/{name}.yaml", tmp_path, language)
    assert stop in debugged(tmp_path, "q\n", *options).stdout


@pytest.mark.parametrize("name", [GOLD, MANIFEST, ".grader/rubrics/brighten.yaml"])
@pytest.mark.parametrize("damage", [lambda path: path.write_bytes(path.read_bytes()[:-9]), Path.unlink])
def test_a_changed_file_is_named(repository, name, damage):
    damage(repository / name)
    with pytest.raises(UsageError, match=re.escape(name)):
        open_repository(repository)


def test_a_later_format_is_refused(repository):
    edit(repository / MANIFEST, ('"format": 1', '"format": 2'))
    done = run_grader("check", repository)
    assert (done.returncode, "has format 2" in done.stderr) == (2, True)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=20)
@given(choice=st.data())
def test_forged_gold_gives_an_error_or_a_result(repository, released_files, sandbox, choice):
    gold = gzip.decompress(released_files[GOLD])
    tokens = list(
        re.finditer(rb'(?<=")[\w|<]+(?=")|\d+', gold[24 : 24 + int.from_bytes(gold[16:24], "little")])
    )
    token = choice.draw(st.sampled_from(tokens))
    forged = bytearray(gold)
    forged[24 + token.end() - 1] = choice.draw(st.sampled_from(b"0189O"))
    forge(repository, bytes(forged))
    (repository / "brighten.py").write_text(WRAPPING)
    with suppress(UsageError):
        assert self_check(repository, sandbox, "brighten").max_score == 8


@pytest.mark.parametrize(
    "change", [{"low": np.zeros(2)}, {"levels": np.array(1)}, {"changes": np.array(["a"])}]
)
def test_gold_that_cannot_be_compared_is_refused(repository, change):
    gold = open_repository(repository).gold
    answer = gold.cases[0].answers[0]
    answer["brighter"] = replace(answer["brighter"], **change)
    forge(repository, encode_gold(gold))
    with pytest.raises(UsageError, match="is damaged"):
        open_repository(repository)


def test_editing_the_public_gold_changes_nothing_in_the_instructors_grade(brighten, repository, sandbox):
    (repository / "brighten.py").write_text("def brighten(image, amount):\n    return image\n")
    grader = Grader(brighten, sandbox=sandbox)
    before = grader.grade(repository)
    gold = decode_gold(memoryview(bytearray(gzip.decompress((repository / GOLD).read_bytes()))))
    for case in gold.cases:
        case.answers[0]["brighter"].value[...] = case.arguments["image"]
    forge(repository, encode_gold(gold))
    assert criterion(self_check(repository, sandbox), "brighten").status == "passed"
    assert grader.grade(repository).criteria == before.criteria
    assert before.score == 0


@pytest.mark.parametrize("form", ["folder", "zip"])
def test_what_the_grader_put_in_a_clone_is_not_the_students(brighten, repository, tmp_path, form):
    (repository / "brighten.py").write_text(SOLUTION)
    (repository / "notes.md").write_text("Mine.")
    assert run_grader("check", "--format", "github", "--format", "junit", cwd=repository).returncode == 0
    assert ElementTree.parse(repository / "results/junit.xml").getroot().get("failures") == "0"
    path = (
        repository
        if form == "folder"
        else Path(shutil.make_archive(tmp_path / "all", "zip", tmp_path, "my work"))
    )
    submission = read_submission(path, Wanted(brighten.languages, ["brighten"]))
    texts = {file.path: file.text.strip() for file in submission.others}
    assert texts == {
        "README.md": (brighten.template_folder / "README.md").read_text().strip(),
        "notes.md": "Mine.",
    }
    assert (submission.name, submission.data, submission.notes) == ("brighten.py", (), ())


def test_the_script_is_never_graded_in_place_of_a_missing_file(repository, sandbox):
    (repository / "brighten.py").unlink()
    assert "Hand in brighten.py" in self_check(repository, sandbox).problem


def test_a_repository_of_format_1_still_opens(tmp_path, sandbox):
    """Never write this data again: students hold repositories like it."""
    old = shutil.copytree(Path(__file__).with_name("data") / "format1", tmp_path / "old")
    (old / "brighten.py").write_text(WRAPPING)
    assert "Sums above 255 wrap round" in self_check(old, sandbox).criteria[0].message
    (old / "brighten.py").write_text(SOLUTION)
    assert self_check(old, sandbox).score == 8
