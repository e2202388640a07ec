from grader.runners.compiling.toolchain import COMPILE
from grader.sandbox.job import Job
from grader.sandbox.printed import KEPT_BYTES, Printed


def test_a_program_that_closes_its_streams_early_keeps_its_exit_status(sandbox):
    script = "printf done; exec >&- 2>&-; n=0; while [ $n -lt 20000 ]; do n=$((n + 1)); done; exit 7"
    with sandbox.workspace([]) as workspace:
        process = workspace.start(Job(str(workspace.new_folder()), ("/bin/sh", "-c", script)), COMPILE)
        assert process.finish(limit=3) == (b"don", 7)


def test_long_output_keeps_its_start_and_its_end():
    printed = Printed()
    for part in (b"first", *[b"." * 1000] * 100, b"last"):
        printed.add(part)
    text = printed.take()
    assert (text[:5], text[-4:], printed.take()) == ("first", "last", "")
    assert f"[{100_009 - 2 * KEPT_BYTES:,} bytes of output cut]" in text
