import pytest

from grader.similarity.given import Given
from grader.similarity.matches import matches, statements_of
from grader.similarity.ranking import CLOSEST
from grader.similarity.score import STANDS_OUT
from tests.similarity.works import BOWLING, LEDGER, compare, scores, work, works

COPY = BOWLING["a"].replace("rolls", "balls").replace("pins", "knocked")
SORT = """
def sort_by_age(people):
    result = []
    while people:
        oldest = people[0]
        for person in people:
            if person[1] > oldest[1]:
                oldest = person
        people.remove(oldest)
        result.append(oldest)
    return result
"""
ONE_LINE = "def sort_by_age(people):\n    return sorted(people, key=lambda each: each[1], reverse=True)\n"
UNUSUAL = """def sort_by_age(people):
    ages = sorted({each[1] for each in people})[::-1]
    return [each for age in ages for each in people if each[1] == age]
"""
REMARK = "we go thru the list and take the eldest one out first, so nobody is left"
GIVEN = Given(graded=("sort_by_age",))


@pytest.mark.parametrize(("texts", "file"), [(BOWLING, "main.py"), (LEDGER, "main.c"), (LEDGER, "main.cpp")])
@pytest.mark.parametrize("size", [2, 3, 5])
def test_a_small_class_shows_its_one_copy(texts, file, size):
    found = scores(works(dict(list(texts.items())[: size - 1]) | {"z": texts["a"]}, file))
    assert list(found) == [("a", "z")]
    assert STANDS_OUT < found["a", "z"] < 1


def test_independent_solutions_are_not_listed():
    assert scores([*works(BOWLING), *works({k * 2: v for k, v in LEDGER.items()}, "main.c")]) == {}


def short_class(**texts):
    """The others solve it in the usual ways."""
    usual = [SORT] * 6 + [ONE_LINE] * 9
    return compare(works({f"s{at}": each for at, each in enumerate(usual)} | texts), GIVEN)


def test_a_usual_short_solution_does_not_stand_out():
    comparison = short_class(a="", b="print(1)")
    assert all(each.score < STANDS_OUT for each in comparison.pairs)
    assert not any(each.a.id in ("s6", "a", "b") for each in comparison.pairs)
    assert comparison.too_short == 11


def test_a_renamed_copy_of_a_few_unusual_lines_is_first():
    first = short_class(a=UNUSUAL, z=UNUSUAL.replace("ages", "x").replace("each", "y")).pairs[0]
    assert (first.a.id, first.b.id) == ("a", "z")


@pytest.mark.parametrize(
    "change", [("):", f"):  # {REMARK}"), ("):", f"):\n    '''{REMARK}'''"), ("each", "persn")]
)
def test_rare_wording_adds_to_the_evidence(change):
    def score(text):
        return {(each.a.id, each.b.id): each.score for each in short_class(a=text, z=text).pairs}["a", "z"]

    assert score(UNUSUAL.replace(*change)) > score(UNUSUAL)


def test_a_usual_solution_is_listed_if_its_comment_is_copied_too():
    text = f"# {REMARK}\n{ONE_LINE}"
    assert ("a", "z") in {(each.a.id, each.b.id) for each in short_class(a=text, z=text).pairs}
    handout = Given(graded=GIVEN.graded, handouts=(f"Hint: {REMARK.title()}.",))
    assert scores(works({"a": text, "z": text} | dict.fromkeys("bcdefghijk", ONE_LINE)), handout) == {}


def test_a_comment_that_two_have_pasted_does_not_pair_different_code():
    pasted = "".join(f"# {REMARK} {word}\n" for word in BOWLING["b"].split())
    assert scores(works(BOWLING | {own: pasted + BOWLING[own] for own in "ac"})) == {}


def test_what_most_of_the_class_has_is_ignored():
    lecture = {own: f"{BOWLING['b']}\n{BOWLING[own]}" if own < "e" else BOWLING[own] for own in "acdef"}
    assert scores(works(lecture)) == {}


def test_a_ring_in_a_larger_class_is_shown_in_full():
    found = scores(works(BOWLING | {"y": COPY, "z": COPY}))
    assert set(found) == {("a", "y"), ("a", "z"), ("y", "z")}


def test_a_large_ring_is_listed_within_bounds():
    ring, rest = [f"r{n}" for n in range(60)], {f"s{n}": f"print({n})" for n in range(400)}
    found = scores(works(dict.fromkeys(ring, COPY) | rest))
    assert {each for pair in found for each in pair} == set(ring)
    assert len(found) <= CLOSEST * len(ring)


def test_given_code_is_ignored_even_where_only_two_kept_it():
    texts = {"c": BOWLING["c"] + COPY, "d": BOWLING["d"] + COPY, "e": BOWLING["e"], "f": BOWLING["f"]}
    assert ("c", "d") in scores(works(texts))
    assert scores(works(texts), Given((("python", BOWLING["a"]),))) == {}


def test_a_copy_may_be_spread_over_files():
    helper, _, main = COPY.partition("def score")
    files = {"main.py": "import util\ndef score" + main.replace("knocked", "util.knocked"), "util.py": helper}
    found = scores(
        [*works(BOWLING), work("z", files | {"notes.txt": BOWLING["b"]})], Given((), ("score", "standings"))
    )
    assert list(found) == [("a", "z")]
    assert found["a", "z"] > 0.8


def test_functions_that_nothing_calls_neither_hide_a_copy_nor_make_one():
    def spare(own):
        return BOWLING[own].replace("score", "spare").replace("standings", "extra")

    texts = {"a": BOWLING["a"] + spare("c"), "z": COPY + spare("e"), "d": BOWLING["d"] + spare("c")}
    found = scores(works(texts | {"b": BOWLING["b"]}), Given((), ("score", "standings")))
    assert list(found) == [("a", "z")]
    assert found["a", "z"] > 0.8


def test_a_team_is_never_paired_and_counts_once():
    team = [work("t1", COPY, owner="t", version="1"), work("t2", COPY, owner="t", version="1")]
    team.append(work("t3", COPY + "print(1)", owner="t"))
    found = scores([*works({own: BOWLING[own] for own in "abc"}), *team])
    assert set(found) == {("a", "t1"), ("a", "t2"), ("a", "t3")}


def test_earlier_work_is_paired_only_with_this_terms():
    earlier = [
        work(own, BOWLING[text], is_earlier=True) for own, text in (("x", "a"), ("y", "f"), ("z", "f"))
    ]
    assert list(scores([*works({own: BOWLING[own] for own in "abc"}), *earlier])) == [("a", "x")]


def test_a_wrong_answer_adds_to_the_evidence_only_if_it_is_rare():
    def pairs(makers):
        texts = (BOWLING | {"z": COPY}).items()
        wrong = {"key": "score"}
        return compare([work(k, v, wrong_answers=wrong if k in makers else {}) for k, v in texts]).pairs

    (plain,), (rare,) = pairs(""), pairs("az")
    assert rare.score > plain.score
    assert rare.wrong_answers == ("score",)
    for makers in ("azb", "bc"):
        assert [(each.score, each.wrong_answers) for each in pairs(makers)] == [(plain.score, ())]


def test_a_file_beyond_the_limits_costs_only_itself():
    files = {"main.py": COPY, "deep.py": "x = " + "1 + " * 50_000 + "1"}
    comparison = compare([*works(BOWLING), work("z", files)])
    assert [(each.id, path) for each, path in comparison.unread] == [("z", "deep.py")]
    assert [(each.a.id, each.b.id) for each in comparison.pairs] == [("a", "z")]


def test_matches_follow_a_function_that_has_moved():
    head, word, tail = COPY.partition("def standings")
    moved = f"{word}{tail}\n\n{head}print(max(3, 4) ** 5)\n"
    comparison = compare(works(BOWLING | {"z": moved}))
    (pair,) = comparison.pairs
    sides = [statements_of(each.load(), comparison.profile_of(each)) for each in (pair.a, pair.b)]
    found = matches(*sides, comparison.weights_of(pair.a))
    assert len(found) == 3
    for left, right in found:
        lines = [COPY.split("\n")[each - 1] for each in sorted(left.lines)]
        assert lines == [moved.split("\n")[each - 1] for each in sorted(right.lines)]
        assert len(lines) >= 9


def test_work_under_names_that_the_course_does_not_know_is_still_compared():
    script = "\nprint(pins('X'))"
    found = scores(works({"a": BOWLING["a"] + script, "z": BOWLING["a"] + script, "b": BOWLING["b"]}))
    assert found["a", "z"] > 0.8
