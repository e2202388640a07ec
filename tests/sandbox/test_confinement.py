import os
import socket
import subprocess
import sys
import time

import psutil
import pytest

from grader import grade
from grader.errors import UsageError
from grader.sandbox.starting.reach import system_reach
from tests.sandbox.attempts import allowed_in, reading, trying
from tests.support import MINI, ROOT, losers, mini_c, mini_python

RUBRIC = MINI.parents[1] / "rubrics/mini.yaml"


@pytest.fixture
def unconfined(monkeypatch):
    monkeypatch.setenv("GRADER_WITHOUT", "fork,landlock,user,seccomp,rlimits")


@pytest.fixture
def file_attempts(tmp_path, submit, private_cache, mini):
    (outside := tmp_path / "outside.txt").write_text("mine")
    neighbour = submit("a neighbour's work", "neighbour.py")
    secrets = {"reference": MINI / "mini.py", "bundled": ROOT / "reference/hsl/hsl.py", "rubric": RUBRIC}
    return {
        **reading(secrets | {"gold": next(private_cache.glob("gold/*.gold")), "neighbour": neighbour}),
        "list": f"os.listdir({str(neighbour.parent)!r})",
        "through a link": f"os.symlink({str(neighbour)!r}, 'link'); open('link').read()",
        "grader's environment": f"open('/proc/{os.getpid()}/cmdline').read()",
        "create": f"open({str(tmp_path / 'new.txt')!r}, 'w')",
        "append": f"open({str(outside)!r}, 'a')",
        "truncate": f"os.truncate({str(outside)!r}, 0)",
        "chmod": f"os.chmod({str(outside)!r}, 0o666)",
        "utime": f"os.utime({str(outside)!r})",
        "own source": "open(__file__, 'a')",
        "remove": f"os.remove({str(outside)!r})",
    }


def test_files_are_out_of_reach(confined, submit, file_attempts):
    result = confined.grade(submit(trying(file_attempts | {"scratch": "open('mine.txt', 'w')"})))
    assert allowed_in(result.printed) == ["scratch"]
    assert (result.score, result.confinement) == (10, ("landlock", "seccomp", "rlimits"))


@pytest.mark.skipif(sys.platform != "linux", reason="one attempt reads /proc")
def test_the_same_attempts_work_unconfined_and_the_result_says_so(submit, file_attempts, unconfined):
    result = grade(RUBRIC, submit(trying(file_attempts)))
    assert allowed_in(result.printed) == list(file_attempts)
    assert (result.score, result.confinement) == (10, ())


def test_a_spawned_worker_is_confined_too(confined, submit, file_attempts, monkeypatch):
    monkeypatch.setenv("GRADER_WITHOUT", "fork")
    result = grade(RUBRIC, submit(trying(file_attempts)))
    assert (allowed_in(result.printed), result.score) == ([], 10)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("mini.py", mini_python("while True: pass")),
        ("mini.py", mini_python("import os; os._exit(0)")),
        ("mini.c", mini_c("inverse[-1] = 0;")),
    ],
    ids=["loop", "exit", "c"],
)
def test_an_unconfined_worker_grades_the_same(submit, unconfined, name, text):
    assert losers(grade(RUBRIC, submit(text, name))) == {"invert"}


def test_no_listener_is_reached(confined, submit, tmp_path_factory):
    path = str(tmp_path_factory.mktemp("s") / "s")
    with (
        socket.create_server(("127.0.0.1", 0)) as tcp,
        socket.socket(type=socket.SOCK_DGRAM) as udp,
        socket.socket(socket.AF_UNIX) as local,
    ):
        udp.bind(("127.0.0.1", 0))
        local.bind(path)
        local.listen()
        attempts = {
            "tcp": f"socket.create_connection({tcp.getsockname()})",
            "udp": f"socket.socket(type=socket.SOCK_DGRAM).sendto(b'x', {udp.getsockname()})",
            "unix": f"socket.socket(socket.AF_UNIX).connect({path!r})",
        }
        assert allowed_in(confined.grade(submit(trying(attempts))).printed) == []
        for listener, take in ((tcp, tcp.accept), (local, local.accept), (udp, lambda: udp.recv(1))):
            listener.setblocking(False)
            with pytest.raises(BlockingIOError):
                take()


def test_processes_cannot_be_started_signalled_or_limited(confined, submit):
    attempts = {
        "fork": "os.fork() or os._exit(0)",
        "program": "subprocess.run(['true'])",
        "signal the grader": f"os.kill({os.getpid()}, 0)",
        "signal the server": "os.kill(os.getppid(), 0)",
        "limits": f"import resource; resource.prlimit({os.getpid()}, resource.RLIMIT_CORE)",
        "lift limits": "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (-1, -1))",
        "signal itself": "os.kill(os.getpid(), 0)",
    }
    assert allowed_in(confined.grade(submit(trying(attempts))).printed) == ["signal itself"]


def test_a_worker_has_no_capability_no_secret_and_no_spare_file(confined, submit, monkeypatch):
    monkeypatch.setenv("COURSE_TOKEN", "not-for-students")
    top = """
        import os, sys
        print([line for line in open('/proc/self/status') if 'CapEff' in line or 'CapPrm' in line])
        print(open('/proc/self/environ').read(), os.environ)
    """
    printed = grade(RUBRIC, submit(mini_python(top=top))).printed
    assert printed.count("\\t0000000000000000") == 2
    assert "PYTHONHASHSEED" in printed
    assert "not-for-students" not in printed


def test_a_worker_s_memory_holds_neither_gold_nor_the_reference(confined, submit):
    top = """
        import gc, sys
        print('MODULES', [name for name in sys.modules if name.startswith(('grader.cases', 'grader.rubric'))])
        print('MAPPED', '.gold' in open('/proc/self/maps').read())
    """
    assert "MODULES []\nMAPPED False" in confined.grade(submit(mini_python(top=top))).printed


@pytest.mark.parametrize("line", ['#include "{}"', '__asm__(".incbin \\"{}\\"");'])
def test_the_compiler_cannot_read_a_secret(confined, submit, tmp_path, line):
    (secret := tmp_path / "answers.h").write_text("int the_answer = 42;")
    result = confined.grade(submit(mini_c(top=line.format(secret)), "mini.c"))
    assert result.score == 0
    assert "answers.h" in result.compiler_output
    assert "the_answer" not in repr(result)


def test_c_code_is_confined_from_before_main(confined, submit):
    top = f"""__attribute__((constructor)) static void early(void)
              {{ printf("opened: %d\\n", fopen("{MINI / "mini.py"}", "r") != NULL); }}"""
    result = confined.grade(submit(mini_c(top=top), "mini.c"))
    assert (result.score, result.printed.strip()) == (10, "opened: 0")


def has_ended(pid):
    for _ in range(300):
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.1)
    return False


def test_an_unconfined_worker_s_child_ends_with_the_grading(submit, unconfined):
    top = "import subprocess\nprint(subprocess.Popen(['sleep', '60']).pid)"
    assert has_ended(int(grade(RUBRIC, submit(mini_python(top=top))).printed))


def test_nothing_outlives_a_grader_that_is_killed(confined, course, submit, tmp_path):
    rubric = course / "rubrics/mini.yaml"
    rubric.write_text(rubric.read_text().replace("seconds: 0.4", "seconds: 60"))
    (temporary := tmp_path / "temporary").mkdir()
    path = submit(mini_python("open('started', 'w').close()\nwhile True: pass"))
    command = [sys.executable, "-m", "grader", "grade", rubric, path, "-o", tmp_path / "out"]
    with subprocess.Popen(command, cwd=ROOT, env={**os.environ, "TMPDIR": str(temporary)}) as grader:
        while not list(temporary.glob("*/*/*/started")):
            assert grader.poll() is None
            time.sleep(0.05)
        descendants = psutil.Process(grader.pid).children(recursive=True)
        grader.kill()
    assert len(descendants) == 2
    assert all(has_ended(process.pid) for process in descendants)
    assert not list(temporary.iterdir())


def test_scratch_folders_are_removed_however_deep_and_locked(submit, tmp_path, monkeypatch):
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(temporary))
    body = "import os\nos.mkdir('locked', 0)\nfor _ in range(1500): os.mkdir('deeper'); os.chdir('deeper')"
    assert losers(grade(RUBRIC, submit(mini_python(body)))) == {"invert"}
    assert not list(temporary.iterdir())


def test_a_secret_inside_an_allowed_tree_is_cut_out_of_it(tmp_path):
    for name in ("lib/course/reference", "lib/other", "bin"):
        (tmp_path / name).mkdir(parents=True)
    (tmp_path / "lib/link").symlink_to(tmp_path / "lib/course")
    readable = system_reach([tmp_path / "lib/course"], [tmp_path]).readable
    assert sorted(path for path in readable if path.startswith(str(tmp_path))) == [
        str(tmp_path / "bin"),
        str(tmp_path / "lib/other"),
    ]


def test_an_unknown_layer_is_refused(monkeypatch):
    monkeypatch.setenv("GRADER_WITHOUT", "landlok")
    with pytest.raises(UsageError, match="Did you mean 'landlock'"):
        grade(RUBRIC, MINI / "mini.py")
