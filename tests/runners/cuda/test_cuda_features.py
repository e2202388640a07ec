"""What must compile, and what must not pass in silence."""

import pytest

from grader.errors import UsageError
from grader.result import Finding
from grader.runners.cuda.runtime_object import own_files
from grader.runners.cuda.unsupported import uses_among_errors
from tests.runners.cuda.labs import DATA, scenes_grader


@pytest.fixture(scope="module")
def grader(tmp_path_factory, sandbox):
    return scenes_grader(tmp_path_factory.mktemp("features"), sandbox, ["only"])


def test_the_language_behaves_as_on_a_device(grader, submit):
    submit((DATA / "features.cuh").read_text(), "features.cuh")
    submit("#error The student's own copy is not used.", "wb.h")
    source = (DATA / "features.cu").read_text()
    result = grader.grade(submit(source, "scenes.cu").parent)

    assert result.score == 100, result.printed + result.compiler_output
    assert '[TRACE] log 1 2.5 3 four 1 ?\n[DEBUG] \nkernel<<<1, 1>>>(x) a<<<b>>>(""\n' in result.printed
    assert "from the device: 4" in result.printed
    (note,) = result.notes
    assert note.code.strip() == "nothing<<<1, 1025>>>();"
    line = source[: source.index("int forgetsToReturn")].count("\n") + 1
    assert f"scenes.cu:{line}:" in result.compiler_output


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("k<<<1,\n 1>>>(0); 1 = 2;", "Line 6: lvalue required"),
        ("\nk<<<1, 1>>>(0, 2);", "Line 6: too many arguments"),
        ("\ncudaMemCpy(0, 0, 0, 0);", "Line 6: 'cudaMemCpy' was not declared"),
        ("\nconst int n = 0; atomicAdd(&n, 1);", "Line 6: assignment of read-only"),
    ],
)
def test_a_compile_error_has_the_students_line(grader, submit, statement, words):
    kernel = "__global__ void k(int *p) {\n__shared__ int a, b[2]; }"
    source = f"#include <wb.h>\n{kernel}\nint main() {{\n{statement}\n}}"
    result = grader.grade(submit(source, "scenes.cu"))
    assert words in result.problem
    assert result.criteria[0].status == "failed"


@pytest.mark.parametrize(
    ("kernel", "host", "features"),
    [
        (
            "*p = __shfl_down_sync(~0u, *p, 1);",
            "thrust::device_vector<int> v(3);",
            ["warp intrinsics (__shfl_down_sync) at line 3", "Thrust (thrust) at line 5"],
        ),
        ("k<<<1, 1>>>((int *)malloc(4));", "", ["a launch from inside a kernel at line 3", "allocation"]),
        ("", "cudaIpcCloseMemHandle(0);", ["cudaIpcCloseMemHandle at line 5"]),
    ],
)
def test_what_is_unsupported_is_named_and_goes_to_review(grader, submit, kernel, host, features):
    source = f"#include <thrust/scan.h>\n__global__ void k(int *p) {{\n{kernel} }}\nint main() {{\n{host} }}"
    result = grader.grade(submit(source, "scenes.cu"))
    (criterion,) = result.criteria
    assert (criterion.status, criterion.score, result.problem) == ("review", 0, "")
    assert all(feature in criterion.message for feature in features), criterion.message


def test_the_rest_of_the_labs_library_behaves(grader, submit):
    result = grader.grade(submit((DATA / "library.cu").read_text(), "scenes.cu"))
    assert result.score == 100, result.printed + result.compiler_output


@pytest.mark.parametrize(
    ("message", "is_our_gap"),
    [
        ("'cudaDevAttrMaxBlockDimY' was not declared in this scope", True),
        ("'__fadd_rz' was not declared in this scope", True),
        ("'erfinvf' was not declared in this scope", True),
        ("'wbDataset_generate' was not declared in this scope", True),
        ("'CUDART_SQRT_TWO' was not declared in this scope", True),
        ("use of undeclared identifier 'cudaMemcpy3DPeer'", True),
        ("unknown type name 'cudaFuncAttributes'", True),
        ("'struct cudaDeviceProp' has no member named 'maxTexture1D'", True),
        ("no member named 'luid' in 'cudaDeviceProp'", True),
        ("'cudaMaloc' was not declared in this scope", False),
        ("'cudaMemcpyHostTODevice' was not declared in this scope", False),
        ("'__synchthreads' was not declared in this scope", False),
        ("'wbImage_getHieght' was not declared in this scope", False),
        ("'CURRENT' was not declared in this scope", False),
        ("'norm' was not declared in this scope", False),
    ],
)
def test_a_real_name_is_told_from_a_slip(message, is_our_gap):
    headers = b"".join(own_files("include").values()).decode()
    assert any(uses_among_errors([Finding(message, "a.cu", 1)], headers)) == is_our_gap


def test_an_include_cannot_read_the_reference(grader, submit):
    if "landlock" not in grader.sandbox.layers:
        pytest.skip("this machine lacks Landlock")
    result = grader.grade(submit(f'#include "{grader.rubric.reference_file}"\nint main() {{}}', "scenes.cu"))
    assert "Permission denied" in result.problem


def test_no_compiler_is_an_error_and_not_a_zero(grader, submit, monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(UsageError, match=r"'g\+\+' is not installed"):
        grader.grade(submit("int main() {}", "scenes.cu"))
