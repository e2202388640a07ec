import pytest
from msgspec.structs import replace

from grader.authoring.new import new_course
from grader.cases.gold_cache import gold_digest
from grader.errors import UsageError
from grader.rubric.course import bundled_course
from grader.rubric.load import load_rubric
from tests.authoring.releases import contents


@pytest.mark.parametrize("name", bundled_course().rubric_files())
def test_a_copy_is_the_bundled_assignment_with_a_secret_of_its_own(name, tmp_path):
    new_course(tmp_path, name)
    copy, original = load_rubric(tmp_path / f"rubrics/{name}.yaml"), load_rubric(name)
    assert copy.course.root == tmp_path
    assert len(copy.private_seed) == 32
    assert original.private_seed not in copy.path.read_text()
    assert "published" not in copy.path.read_text()
    assert contents(copy.template_folder).items() <= contents(original.template_folder).items()
    # With the old secret and the old line numbers, it is made from the very same files.
    same = replace(copy, private_seed=original.private_seed, functions=original.functions)
    assert gold_digest(same, 1) == gold_digest(original, 1)


def test_two_courses_have_different_secrets(brighten, tmp_path):
    new_course(tmp_path, None)
    assert load_rubric(tmp_path / "rubrics/brighten.yaml").private_seed != brighten.private_seed


def test_an_assignment_is_added_to_a_course_and_nothing_is_replaced(own_course):
    (own_course / "datasets/README.md").write_text("My own credits.")
    before = contents(own_course)
    with pytest.raises(UsageError, match=r"brighten\.yaml: exists already"):
        new_course(own_course, None)
    assert contents(own_course) == before
    new_course(own_course, "hsl")
    assert contents(own_course).items() > before.items()


def test_an_unknown_assignment_gets_a_suggestion(tmp_path):
    with pytest.raises(UsageError, match="Did you mean 'hsl'"):
        new_course(tmp_path, "hls")
    assert not contents(tmp_path)
