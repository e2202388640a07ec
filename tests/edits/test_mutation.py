from textwrap import dedent

from grader.edits.mutation import c_mutants_of, mutants_of


def changes(source, graded=("f",)):
    return [(each.line, each.change) for each in mutants_of(dedent(source).lstrip("\n"), graded)]


def test_operators_comparisons_and_constants_change_one_at_a_time():
    source = "def f(a):\n    return min(a, 0x10) + 0.5 if a <= 2 and a != 2 else True\n"
    mutants = {each.change: each for each in mutants_of(source, ["f"])}
    assert list(mutants) == [
        *("min to max", "0x10 to 0x11", "0x10 to 0xF", "+ to -", "0.5 to 0.55", "<= to <", "<= to >"),
        *("2 to 3", "2 to 1", "and to or", "!= to ==", "2 to 3 (#2)", "2 to 1 (#2)", "True to False"),
    ]
    assert mutants["2 to 1 (#2)"].source == source.replace("!= 2", "!= 1")


def test_only_code_that_a_graded_function_reaches_is_changed():
    source = """
        USED = [True]
        USED[-a] = b
        UNUSED = True
        def helper(): return USED or UNUSED_TOO
        def step(): return helper() + UNUSED
        def f(UNUSED): return helper(UNUSED)
        def g(a): return -a
        if __name__ == "__main__":
            USED = False
    """
    found = {each.line: each.functions for each in mutants_of(dedent(source).lstrip("\n"), ["f", "g"])}
    assert found == {1: ("f",), 2: ("f",), 4: ("f",), 7: ("g",)}


def test_what_cannot_change_a_result_is_left_alone():
    source = '''
        def f(a: int | None, *, b) -> int | None:
            """1 + 1"""
            é = "é"; assert a > 0  # 2 - 1
            if b:
                raise ValueError(f"{a + 1}", 2)
            return -a
    '''
    assert changes(source) == [(6, "- to +")]


def test_c_changes_in_the_same_ways():
    source = dedent("""\
        #define LIMIT (8u * 2) // 1
        #define UNUSED 3
        static int twice(int *a) { return *a * 0x10; }
        int other(void) { return 1; }
        int f(int *a, float b) {
            char room[100];
            assert(b > 0);
            for (int i = 0; i < LIMIT && b; i++) b = fmin(b-0, 0.5f);
            return twice(a);
        }
    """)
    mutants = c_mutants_of(source, ["f"])
    assert [(each.line, each.change) for each in mutants if each.line < 8] == [
        *((1, "8u to 9u"), (1, "8u to 7u"), (1, "* to +"), (1, "2 to 3"), (1, "2 to 1")),
        *((3, "* to +"), (3, "0x10 to 0x11"), (3, "0x10 to 0xF")),
    ]
    assert [each.change for each in mutants if each.line >= 8] == [
        *("0 to 1", "0 to -1", "< to <=", "< to >=", "&& to ||", "++ to --", "fmin to fmax", "- to +"),
        *("0 to 1 (#2)", "0 to -1 (#2)", "0.5f to 0.55f"),
    ]
    assert mutants[-2].source == source.replace("b-0", "b- -1")


def test_the_streams_and_templates_of_cpp_are_no_operators():
    source = "int main() { std::vector<int> a; std::cin >> a[n]; std::cout << (n << m) << std::endl; }"
    assert [each.change for each in c_mutants_of(source, ["main"], plain_c=False)] == ["<< to >>"]
