"""The doctor's round, from the machine to an assignment."""

import sys
from collections.abc import Callable, Iterator
from functools import partial

from grader.doctor import machine
from grader.doctor.assignment import grade_assignment
from grader.doctor.checks import Check, Subject, guarded
from grader.doctor.controls import control_rubric, grade_controls, unavailable
from grader.errors import MachineError
from grader.sandbox.sandbox import Sandbox


def examine(subject: Subject | None, show: Callable[[str], None], memory_ceiling: int = sys.maxsize) -> None:
    """Shows each finding as it comes. Raises MachineError at the end if grades could not be trusted."""
    faults = []
    for check in _checks(subject, memory_ceiling):
        show(str(check))
        if check.state == "FAULT":
            faults.append(check.topic)
    if faults:
        raise MachineError(f"Grades cannot be trusted here. Fix: {', '.join(dict.fromkeys(faults))}.")


def _checks(subject: Subject | None, memory_ceiling: int) -> Iterator[Check]:
    for topic in (machine.system, machine.disk, machine.memory, machine.cache):
        yield from guarded(topic.__name__, topic)
    yield from guarded("workers", partial(_with_workers, subject, memory_ceiling))


def _with_workers(subject: Subject | None, memory_ceiling: int) -> Iterator[Check]:
    settings = (subject.rubric if subject else control_rubric()).languages
    with Sandbox(memory_ceiling=memory_ceiling) as sandbox:
        yield from guarded("layers", partial(machine.layers, sandbox, subject))
        usable = []
        for language in subject.languages if subject else settings:
            compiler = settings[language].compiler
            if reason := unavailable(language, compiler):
                # With no assignment in view, the language may never be needed.
                yield Check("FAULT" if subject else "warning", language, reason)
            else:
                usable.append(language)
                yield from guarded(language, partial(grade_controls, sandbox, language, compiler))
        if subject:
            yield from guarded(subject.rubric.name, partial(grade_assignment, sandbox, subject, usable))
