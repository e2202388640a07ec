"""macOS cannot be run here. These tests only build for it, against Apple's headers as zig ships them."""

import subprocess

import pytest

from grader.rubric.load import load_rubric
from grader.runners.compiling.provided import Provided
from grader.runners.cuda import build
from grader.runners.cuda.rewrite.includes import with_our_headers
from grader.runners.cuda.rewrite.tokens import HEADERS_FOLDER, Tokens
from grader.runners.cuda.runtime_object import own_files
from grader.runners.native import harness
from tests.platforms.downloads import CACHE, fetched, pip
from tests.support import ROOT

pytestmark = pytest.mark.xdist_group("macos")
RUNNERS = ROOT / "grader" / "runners"
MACH_O = bytes.fromhex("cffaedfe")
ZIG = "ziglang==0.17.1"


@pytest.fixture(params=["aarch64-macos", "x86_64-macos"])
def zig(request, tmp_path):
    """Runs `zig cc` or `zig c++` in tmp_path, and gives what it wrote."""
    home = fetched(ZIG.replace("==", "-"), lambda folder: pip("install", "--target", folder, ZIG))

    def run(language, *arguments, output):
        command = [home / "ziglang" / "zig", language, "-target", request.param, *arguments, "-o", output]
        caches = dict.fromkeys(("ZIG_GLOBAL_CACHE_DIR", "ZIG_LOCAL_CACHE_DIR"), str(CACHE / "zig"))
        done = subprocess.run(command, cwd=tmp_path, env=caches, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stderr[-3000:]
        return (tmp_path / output).read_bytes()

    return run


def lay_out(folder, files):
    folder.mkdir(exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)


def test_the_c_harness_compiles(zig, tmp_path):
    rubric = load_rubric(ROOT / "rubrics" / "hsl.yaml")
    language = rubric.languages["c"]
    calls = {"grader_calls.h": harness._calls(rubric, language)}
    lay_out(tmp_path, Provided(rubric, "c").files | calls)
    flags = [*language.flags, "-I.", "-Werror=implicit-function-declaration"]
    assert zig("cc", *flags, "-c", RUNNERS / "native" / "harness.c", output="harness.o").startswith(MACH_O)


def test_the_cuda_runtime_compiles(zig):
    source = RUNNERS / "cuda" / "runtime" / "runtime.cpp"
    assert zig("c++", "-std=gnu++14", "-w", "-c", source, output="runtime.o").startswith(MACH_O)


@pytest.mark.parametrize("dialect", [build._DIALECTS[0], build._DIALECTS[-1]], ids=["first", "last"])
def test_a_right_cuda_program_compiles_with_libcxx(zig, tmp_path, dialect):
    solution = (ROOT / "reference" / "histeq" / "solutions" / "template.cu").read_text()
    lay_out(tmp_path, {"given.cpp": with_our_headers(solution, set()).encode()})
    lay_out(tmp_path / HEADERS_FOLDER, own_files("include"))
    expanded = zig("c++", *dialect, "-w", "-E", *build._HEADERS, "given.cpp", output="expanded.ii")
    # Not as .ii, which zig compiles for a macOS of 2005.
    lay_out(tmp_path, {"program.cpp": build.rewritten(Tokens(expanded.decode())).encode()})
    flags = [*dialect, *build._QUIET, *build._AS_A_DEVICE, "-w"]
    assert zig("c++", *flags, "-c", "program.cpp", output="program.o").startswith(MACH_O)
