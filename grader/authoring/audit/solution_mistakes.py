"""Each mistake under `in_solutions`, an edit to a solution in another language, must fail as it says."""

from grader.authoring.audit.model import Section, Track
from grader.cases.mistake_file import SolutionMistakeEntry, edited, mistakes_path, read_mistake_file
from grader.errors import RubricError
from grader.grading import Grader
from grader.judge.calls import try_call
from grader.judge.describe import describe
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Rubric
from grader.runners.choose import runner_for
from grader.submission.model import SourceFile, Submission
from grader.values.kinds import is_right
from grader.values.model import Call
from grader.words import counted


def audit_solution_mistakes(grader: Grader, track: Track) -> list[Section]:
    """No section, if the course lists none."""
    entries = read_mistake_file(grader.rubric).in_solutions
    if not entries:
        return []
    faults = []
    for name, entry in track(list(entries.items()), "Mistakes in other solutions"):
        if fault := _fault(grader, _submission(grader.rubric, entry), entry.says):
            faults.append(f"{name} {fault}")
    summary = f"{counted(len(entries), 'mistake')} under 1 seed."
    return [Section("Mistakes in other solutions fail", summary, tuple(faults))]


def _submission(rubric: Rubric, entry: SolutionMistakeEntry) -> Submission:
    listing, path = mistakes_path(rubric), rubric.reference_folder / "solutions" / entry.solution
    names = [name for name, language in rubric.languages.items() if language.file.endswith(path.suffix)]
    if not path.is_file() or not names:
        problem = f"solutions/{entry.solution} is not a file in one of the rubric's languages"
        raise RubricError(listing, entry.solution.line, problem)
    source = edited(listing, read_course_text(path), entry.edits, path.name)
    return Submission(names[0], path.name, SourceFile(rubric.languages[names[0]].file, source))


def _fault(grader: Grader, submission: Submission, says: str) -> str:
    rubric = grader.rubric.in_language(submission.language)
    functions = {(each.id, group.name): each for each in rubric.functions for group in each.groups}
    with grader.sandbox.workspace([rubric.course.root]) as workspace:
        runner = runner_for(rubric, submission, workspace, grader.gold.seed, is_right)
        if problem := runner.prepare().problem:
            return f"cannot be run. {problem}"
        for case in sorted(grader.gold.cases, key=lambda case: case.size):
            function = functions.get((case.function, case.group))
            if function and not (trial := try_call(runner, function, Call(case))).passed:
                message = describe(function, trial).message
                return "" if says in message else f"fails, but its message does not say '{says}': {message}"
    return "loses no points."
