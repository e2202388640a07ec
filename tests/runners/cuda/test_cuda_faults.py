"""What a GPU hides. One program plays every scene, so g++ runs once."""

import pytest

from tests.runners.cuda.labs import DATA, marked_lines, scenes_grader

SOURCE = (DATA / "scenes.cu").read_text()
LINES = marked_lines(SOURCE)
RACE = "results that change with the schedule"

# The scene, what the message says, and the first lines that it points at.
FAILING = [
    ("WRITE_PAST_END", "wrote out of bounds in kernel fill (block 0, thread 64): element 64 of", "fill"),
    ("READ_BEFORE_START", "read out of bounds in kernel copy (block 0, thread 0): element -1 of", "copy"),
    ("READ_FAR_AWAY", "read far out of bounds in kernel copy", "copy"),
    (
        "SHARED_OVERRUN",
        "element 63 of the __shared__ variable tile, which has 63",
        "shared_overrun shared_launch tile",
    ),
    ("DYNAMIC_OVERRUN", "element 16 of dynamic shared memory, which has 16", "dynamic_overrun"),
    ("CONSTANT_OVERRUN", "element 4 of the __constant__ variable constants", "constant_overrun"),
    ("CONSTANT_WRITE", "wrote to the __constant__ variable constants", "constant_write"),
    ("HOST_STACK", "wrote through a host pointer in kernel fill", "fill"),
    ("HOST_HEAP", "wrote through a host pointer in kernel fill", "fill"),
    ("HOST_GLOBAL", "wrote through a host pointer in kernel fill", "fill"),
    ("NULL_POINTER", "wrote through a null pointer", "fill"),
    ("DEVICE_ON_HOST", "used a device pointer on the host", "device_on_host out"),
    ("DEVICE_VARIABLE_ON_HOST", "the __device__ variable deviceGlobal", "device_variable_on_host"),
    ("DEVICE_IN_MEMCPY", "used a device pointer on the host", "device_in_memcpy"),
    ("DEVICE_AS_ANSWER", "used a device pointer on the host", "device_as_answer"),
    ("AFTER_FREE", "after it was freed", "fill"),
    ("TOO_MANY_THREADS", "2048 threads in a block, more than the limit of 1,024", "too_many_threads"),
    ("EMPTY_GRID", "a grid of 0 x 1 x 1 blocks", "empty_grid"),
    ("SWAPPED_COPY", "a host pointer as its destination", "swapped_copy"),
    ("LONG_COPY", "260 bytes, which is out of bounds of its destination", "long_copy out"),
    ("SPLIT_BARRIER", "a barrier that only some threads reach", "one_barrier other_barrier"),
    ("SKIPPED_NEEDED_BARRIER", "a barrier that only some threads reach", "skipped_needed_barrier"),
    ("FIRST_THREAD_WRITES", RACE, "broadcast_read broadcast_write"),
    ("LAST_THREAD_WRITES", RACE, "broadcast_write broadcast_read"),
    ("MIDDLE_THREAD_WRITES", RACE, "broadcast_write broadcast_read"),
    ("ACROSS_BLOCKS", "a thread of another block writes", "block_read block_write"),
    ("NOT_ATOMIC", RACE, "increment increment"),
    ("DIVISION", "division by zero", "divide"),
    ("ENDLESS", "did not finish", "spin"),
    ("NO_ANSWER", "before it called wbSolution", ""),
    ("SHORT_ANSWER", "has the shape (63,); expected (64,)", ""),
    ("WRONG_VALUES", "`twos[0]` is 0", ""),
]
SILENT = ["RIGHT", "EARLY_RETURN", "HARMLESS_RACE", "LOCK", "CONFINED", "CHATTY"]
WARNED = [
    ("SKIPPED_BARRIER", "36 of the 100 threads never get to it", "skipped_barrier"),
    ("UNZEROED", "wrong result when new memory is not zero: kernel addTwo uses device memory", "unzeroed"),
    ("LATE_CRASH", "handed in its answer, and then crashed", "late_crash"),
]
HIDDEN = "NEEDLESS_BAD_LAUNCH"
SCENES = [*SILENT, *(each[0] for each in FAILING + WARNED), "UNZEROED_SHARED", HIDDEN]


@pytest.fixture(scope="module")
def result(tmp_path_factory, sandbox):
    folder = tmp_path_factory.mktemp("scenes")
    grader = scenes_grader(folder, sandbox, SCENES, hidden=[HIDDEN])
    definitions = f'enum {{ {", ".join(SCENES)} }}; const char *REFERENCE = "{grader.rubric.reference_file}";'
    (folder / "scenes.cu").write_text(definitions + SOURCE)
    graded = grader.grade(folder / "scenes.cu")
    assert not graded.problem, graded.compiler_output
    return graded


def group(result, scene):
    return next(each for each in result.criteria[0].groups if each.name == scene)


@pytest.mark.parametrize(("scene", "words", "marks"), FAILING, ids=[each[0] for each in FAILING])
def test_a_fault_fails_and_names_its_lines(result, scene, words, marks):
    failure = group(result, scene).failure
    assert words in failure.message
    lines = [LINES[mark] for mark in marks.split()]
    assert [each.line for each in failure.findings][: len(lines)] == lines
    assert {each.file for each in failure.findings} <= {"scenes.cu"}


@pytest.mark.parametrize("scene", [*SILENT, "UNZEROED_SHARED", HIDDEN])
def test_a_legal_scene_passes(result, scene):
    if scene == "CONFINED" and not {"landlock", "seccomp"} <= set(result.confinement):
        pytest.skip("this machine lacks Landlock or seccomp")
    assert group(result, scene).status == "passed", group(result, scene).failure


@pytest.mark.parametrize(("scene", "words", "mark"), WARNED, ids=[each[0] for each in WARNED])
def test_a_warning_names_its_line_and_costs_nothing(result, scene, words, mark):
    assert group(result, scene).status == "passed"
    assert [note.line for note in result.notes if words in note.message] == [LINES[mark]]


def test_nothing_else_is_warned_of(result):
    """Not an early return, and not what a hidden input showed."""
    expected = {LINES[mark] for _, _, mark in WARNED} | {LINES["unzeroed_shared"]}
    lines = {note.line for note in result.notes if "without running a kernel" not in note.message}
    assert lines - {LINES["skipped_needed_barrier"]} == expected
