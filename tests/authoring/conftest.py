import shutil

import pytest

from grader.authoring.destination import write_release
from grader.authoring.new import new_course
from grader.authoring.release import release_files
from grader.rubric.load import load_rubric


@pytest.fixture(scope="session")
def sample_course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample") / "course"
    new_course(folder, None)
    return folder


@pytest.fixture
def own_course(sample_course, tmp_path):
    """What `grader new` gives, in a copy that a test may change."""
    return shutil.copytree(sample_course, tmp_path / "own course")


@pytest.fixture(scope="session")
def brighten(sample_course):
    return load_rubric(sample_course / "rubrics" / "brighten.yaml")


@pytest.fixture(scope="session")
def released_files(brighten):
    return release_files(brighten, "python")


@pytest.fixture
def repository(brighten, released_files, tmp_path):
    """That course's assignment, as a student gets it."""
    write_release(brighten, released_files, tmp_path / "my work")
    return tmp_path / "my work"
