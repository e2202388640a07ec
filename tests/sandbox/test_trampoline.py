"""A program that the trampoline starts is confined just as one that is forked."""

from pathlib import Path

import pytest

from grader.errors import MachineError
from grader.runners.compiling.toolchain import COMPILE, Toolchain
from grader.runners.compiling.trampoline import trampoline_in
from grader.sandbox.job import TRAMPOLINE_LAYERS, Job

SOURCE = Path(__file__).parent / "data" / "surroundings.c"


@pytest.fixture
def workspace(sandbox, tmp_path):
    if sandbox.layers != TRAMPOLINE_LAYERS:
        pytest.skip("The trampoline is used only under Landlock and seccomp.")
    with sandbox.workspace([tmp_path]) as opened:
        yield opened


def printed_by(workspace, command, trampoline):
    scratch = workspace.new_folder({"given": b"hello", "taken": b""})
    job = Job(str(scratch), command, command[:1], environment=(("OWN", "1"),), data_bytes=1 << 30)
    process = workspace.start(job._replace(redirect=("given", "taken"), trampoline=trampoline), COMPILE)
    assert process.finish(limit=0)[1] == 0
    return sorted((scratch / "taken").read_text().splitlines())


def test_a_program_cannot_tell_which_started_it(workspace, tmp_path):
    toolchain, folder = Toolchain("gcc", workspace), workspace.new_folder({SOURCE.name: SOURCE.read_bytes()})
    assert toolchain.run(["-w", SOURCE.name], folder).succeeded
    (secret := tmp_path / "secret").write_text("answers")
    command, trampoline = (str(folder / "a.out"), str(secret)), trampoline_in(workspace, toolchain)
    assert trampoline
    started = printed_by(workspace, command, trampoline)
    assert started == printed_by(workspace, command, "")
    refused = {line.removesuffix(": refused") for line in started if line.endswith(": refused")}
    assert refused == {"read the secret", "write above", "open a socket", "signal its parent", "fork"}
    expected = {"CapEff:\t0000000000000000", "leads a session: 1", "input: hello", "variable OWN=1"}
    assert expected <= set(started)


def test_a_program_that_cannot_start_is_the_machines_fault(workspace):
    trampoline = trampoline_in(workspace, Toolchain("gcc", workspace))
    with pytest.raises(MachineError, match="could not start: /no/such/program: No such file"):
        printed_by(workspace, ("/no/such/program",), trampoline)
    with pytest.raises(MachineError, match="could not start: No such file"):
        printed_by(workspace, ("/bin/true",), f"{trampoline}.gone")
