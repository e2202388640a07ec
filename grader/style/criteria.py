"""A rubric's style criteria, judged for one submission after another."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from grader.result import Finding
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Rubric, StyleCriterion
from grader.style.code import Code
from grader.style.custom import CustomRules
from grader.style.judge import judge
from grader.style.sources import MOST_CHARACTERS, dialect_of
from grader.style.verdict import Verdict, review
from grader.submission.model import SourceFile, Submission

_HANDOUT_SUFFIXES = (".md", ".txt", ".rst", ".py", ".c", ".cc", ".cpp", ".cu", ".h", ".hpp", ".cuh")


class StyleJudge:
    """Reads the course's files once, so that a fault in them shows before anyone is graded."""

    def __init__(self, rubric: Rubric, starters: Mapping[str, str]) -> None:
        """`starters` holds the starter's text in each language."""
        self._rubric, self._starters = rubric, starters
        self._custom = CustomRules(rubric)
        starter_names = {language.file for language in rubric.languages.values()}
        self._provided = tuple(
            each for each in _texts(rubric.template_folder) if each.path not in starter_names
        )

    def judge(
        self, submission: Submission, warnings: tuple[Finding, ...], earning: Iterable[str]
    ) -> list[tuple[StyleCriterion, Verdict]]:
        """`warnings` are the compiler's, and `earning` names the functions that earned points."""
        rubric, language = self._rubric, submission.language
        code = Code(
            submission,
            dialect_of(rubric, language),
            starter=self._starters.get(language, ""),
            functions=rubric.functions,
            warnings=warnings,
            provided=self._provided,
            earning=frozenset(earning),
        )
        return [
            (
                each,
                judge(each.rules, code, self._custom) if each.rules else review("A person will judge this."),
            )
            for each in rubric.style_criteria
        ]


def _texts(folder: Path) -> list[SourceFile]:
    paths = (
        path for path in sorted(folder.rglob("*")) if path.suffix in _HANDOUT_SUFFIXES and path.is_file()
    )
    return [
        SourceFile(path.relative_to(folder).as_posix(), read_course_text(path)[:MOST_CHARACTERS])
        for path in paths
    ]
