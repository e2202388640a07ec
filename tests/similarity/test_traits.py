"""What a copier changes at no cost changes no trait."""

from array import array

import pytest

from grader.similarity.reading.surface import choices_in, surface_of
from grader.similarity.reading.traits import traits_by_statement, traits_by_unit

PYTHON = '''
import math

def spread(values, limit):
    """The root of the sum of squares."""
    total = 0
    for value in values:
        if value > limit:
            total += limit * 2
        else:
            total += value * value
    print("the total is", total)
    return math.sqrt(total)

def first(values):
    return sorted(values)[0]
'''
C = """
#define TOP 255
int clipped_sum(const int *values, int count) {
    int total = 0;
    for (int at = 0; at < count; at++) {
        if (values[at] > TOP) total += TOP; else total += 2 * values[at];
    }
    return abs(total);
}
"""
CUDA = """
__global__ void twice(float *out, const float *in, int n) {
    __shared__ float tile[64];
    int i = blockIdx.x * blockDim.x + threadIdx.x;
    if (i < n) tile[threadIdx.x] = in[i];
    __syncthreads();
    if (i < n) out[i] = 2 * tile[threadIdx.x];
}
void run(float *out, float *in, int n) { twice<<<(n + 63) / 64, 64>>>(out, in, n); }
"""
CPP = """
namespace art {
struct Row {
    std::vector<int> cells;
    int width() const { return cells.size() / 3; }
};
void brighten(Row &row, int by) {
    for (auto &cell : row.cells) cell = std::min(cell + by, 255);
    std::sort(row.cells.begin(), row.cells.end(), [](int a, int b) { return a > b; });
}
}
"""
TEXTS = {"python": PYTHON, "c": C, "cuda": CUDA, "cpp": CPP}


def traits(text, language):
    return {each for _, _, data in traits_by_unit(text, language, False) for each in array("I", data)}


def changed(language, *changes):
    text = TEXTS[language]
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return traits(text, language)


@pytest.mark.parametrize(
    ("language", "changes"),
    [
        ("python", [("total", "sum"), ("value", "v"), ("spread", "größe")]),
        (
            "python",
            [("limit * 2", "(2 *  # twice\n limit)"), ("The root", "A root"), ("the total is", "sum:")],
        ),
        ("python", [("import math", "from math import sqrt as root"), ("math.sqrt", "root")]),
        ("python", [("total += limit * 2", "total = total + limit * 2"), ("value > limit", "limit < value")]),
        ("python", [("total = 0", "total: int = 0"), ("(values, limit)", "(limit: int, values: list)")]),
        (
            "python",
            [
                ("value > limit", "not value > limit"),
                ("limit * 2", "SWAP"),
                ("value * value", "limit * 2"),
                ("SWAP", "value * value"),
            ],
        ),
        (
            "python",
            [
                ("def first(values):\n    return sorted(values)[0]", ""),
                ("import math", "import math\ndef first(v): return sorted(v)[0]"),
            ],
        ),
        ("python", [("    for", "    a = len(values)\n    for _ in range(3):\n        a += total\n    for")]),
        ("python", [("    print", "    if 1 > 2:\n        print(limit)\n    pass\n    print")]),
        ("python", [("sqrt(total)", "sqrt(total)\n    print(values)")]),
        (
            "c",
            [("total", "s"), ("TOP", "MOST"), ("int ", "long "), ("255", "0xFF // top"), (";", " /**/ ;\n")],
        ),
        (
            "c",
            [("for (int at = 0; at < count; at++)", "int at = 0; while (count > at)"), ("];\n", "]; ++at;")],
        ),
        ("c", [("int total = 0;", "int total, spare = count * 7; total = 0; spare++; if (0) puts(0);")]),
        ("c", [("    return", "#if 0\n    total = 9;\n#endif\n    return"), ("(total);", "(total); f(1);")]),
        ("c", [("2 * values[at]", "(int) ((values[at]) * 2.0)")]),
        ("cuda", [("twice", "kernel"), ("tile", "t"), ("<<<", " <<< "), ("i < n", "n > i")]),
        ("cpp", [("cell", "pixel"), ("std::", ""), ("namespace art {", ""), ("}\n}", "}"), ("width", "w")]),
    ],
)
def test_a_disguise_changes_nothing(language, changes):
    assert changed(language, *changes) == changed(language) != set()


@pytest.mark.parametrize(
    ("language", "change"),
    [
        ("python", ("limit * 2", "limit * 3")),
        ("python", ("sorted", "reversed")),
        ("python", ("sqrt(total)", "sqrt(limit)")),
        ("c", ("at < count", "at <= count")),
        ("cuda", ("n + 63", "n - 1")),
        ("cuda", ("blockDim", "gridDim")),
        ("cpp", ("/ 3", "/ 4")),
        ("cpp", ("a > b", "a >= b")),
    ],
)
def test_other_code_has_other_traits(language, change):
    assert changed(language, change) != changed(language)


@pytest.mark.parametrize(
    ("language", "change"),
    [
        ("python", ('print("the total is", total)', 'print "the total is", total')),
        ("python", ("def first(values):", "def first(values)\0")),
        ("python", ("import math", "import math\n<<<<<<< HEAD")),
        ("c", ("abs(total);", "abs(total")),
    ],
)
def test_a_syntax_error_loses_little(language, change):
    assert len(changed(language, change) & changed(language)) > 0.7 * len(changed(language))


@pytest.mark.parametrize("language", TEXTS)
def test_any_part_of_a_file_can_be_read_as_any_language(language):
    for text in TEXTS.values():
        for end in range(0, len(text), 23):
            for part in (text[:end], text[end:]):
                lines = part.count("\n") + 1
                assert all(1 <= a <= b <= lines for _, a, b, _, _ in traits_by_statement(part, language))
                assert all(0 <= a <= b <= lines for _, a, b, _ in choices_in(part, language))


@pytest.mark.parametrize(
    ("language", "one", "other"),
    [
        ("python", "x = f('#', 1)  # Don't add, just copy", 'y=g("\\"",1)\n"""DON\'T ADD\njust copy."""'),
        ("c", 'x = f("//", 1); // Only the odd ones', "y=g('\"',1);\n/* only the\n * odd ones */"),
    ],
)
def test_the_surface_does_not_depend_on_layout_or_the_kind_of_comment(language, one, other):
    surfaces = [set(array("I", surface_of(each, language))) for each in (one, other)]
    assert surfaces[0] == surfaces[1]
    assert len(surfaces[0]) == 4
