"""What lateness costs. It follows from the download's times, never the clock, so a regrade keeps it."""

import math
from datetime import datetime, timedelta, tzinfo
from decimal import Decimal
from pathlib import Path
from zoneinfo import ZoneInfo

from msgspec import Struct

from grader.classroom.scores.student_finder import finder_for
from grader.errors import RubricError
from grader.lms.students import Attempt, Student
from grader.lms.times import parse_time
from grader.rubric.schema import Late


class Lateness(Struct, frozen=True):
    submitted: str = ""
    """In the course's time zone, if the rubric names one."""
    days: int = 0
    percent: Decimal = Decimal(0)
    reason: str = ""
    """For the student."""
    note: str = ""
    """For the instructor, when the download does not settle it."""


class LatePolicy:
    def __init__(self, rules: Late | None, path: Path, students: tuple[Student, ...]) -> None:
        self._rules, self._path = rules, path
        self._zone: tzinfo | None = None
        self._extensions: dict[str, datetime] = {}
        self.notices: list[str] = []
        if rules:
            self._read(rules, students)

    def lateness(self, student: Student, attempt: Attempt) -> Lateness:
        time = attempt.time and self._local(attempt.time)
        submitted = f"{time:%Y-%m-%d %H:%M}" if time else ""
        if not self._rules:
            return Lateness(submitted, note="Canvas marks this late." if attempt.marked_late else "")
        if not time:
            return self._without_time(self._rules, student, attempt)
        given = [each and self._local(each.replace(second=59)) for each in attempt.dues]
        own = self._dues(student)
        dues = [
            max(ours, theirs or ours, key=_on_the_wall)
            for ours, theirs in zip(own, given or [None] * len(own), strict=True)
        ]
        due, grace = max(dues, key=_on_the_wall), timedelta(minutes=self._rules.grace_minutes)
        missed = {
            each for each in (*dues, *given) if each and _on_the_wall(time) - _on_the_wall(each) > grace
        }
        note = ""
        if missed.intersection(dues) - {due}:
            note = f"The team's members have different deadlines. The latest, {due:%Y-%m-%d %H:%M}, was used."
        elif missed and due not in missed:
            note = "Late by the gradebook's deadline, but not by the rubric's, which was used."
        if due not in missed:
            return Lateness(submitted, note=note)
        over = _on_the_wall(time) - _on_the_wall(due)
        days = math.ceil(over / timedelta(days=1))
        reason = f"Handed in {submitted}; due {due:%Y-%m-%d %H:%M}."
        return Lateness(submitted, days, _percent(self._rules, days), reason, note)

    def _dues(self, student: Student) -> list[datetime]:
        """By the rubric: the student's, or each member's."""
        shared = self._extensions.get(student.id, self._due)
        return [self._extensions.get(each.id, shared) for each in student.named_members] or [shared]

    def _without_time(self, rules: Late, student: Student, attempt: Attempt) -> Lateness:
        if not attempt.marked_late:
            unknown = self._has_times and "There is no time for this submission, so it counts as on time."
            return Lateness(note=unknown or "")
        advice = "Look the time up, and correct it with a 'late' override."
        if rules.grace_minutes or {*self._dues(student)} != {self._due}:
            doubt = "but no penalty was taken: an extension or the grace period may cover it"
            return Lateness(note=f"Canvas marks this late, {doubt}. {advice}")
        note = f"Canvas marks this late without saying by how much, so one day was counted. {advice}"
        return Lateness("", 1, _percent(rules, 1), "Canvas marks this submission as late.", note)

    def _read(self, rules: Late, students: tuple[Student, ...]) -> None:
        if not all(0 <= each <= 100 for each in (rules.percent_per_day, rules.max_percent)):
            raise self._error(rules.due, "'percent_per_day' and 'max_percent' must be from 0 to 100.")
        try:
            self._zone = ZoneInfo(str(rules.timezone)) if rules.timezone else None
        except (LookupError, ValueError, OSError) as error:
            problem = f"there is no time zone '{rules.timezone}'. Write one such as America/Chicago."
            raise self._error(rules.timezone, problem) from error
        self._due = self._deadline(rules.due)
        attempts = [attempt for each in students for attempt in each.attempts]
        self._has_times = any(each.time for each in attempts)
        for attempt in attempts:
            if attempt.time:
                self._local(attempt.time)  # Fails now, and not half-way through the class.
        if not self._has_times and not any(each.marked_late for each in attempts):
            self.notices.append(
                "The rubric has late rules, but the download has no times, so nobody is late."
            )
        finder = finder_for(students)
        for who, deadline in rules.extensions.items():
            due = self._deadline(deadline)
            try:
                self._extensions[finder.find(who).id] = due
            except LookupError as error:
                self.notices.append(f"An extension was not used: {error}")

    def _deadline(self, text: str) -> datetime:
        due = parse_time(text)
        if due is None:
            raise self._error(text, f"'{text}' is not a date with a time. Write it as 2026-03-01 23:59.")
        self._zone = self._zone or due.tzinfo
        return self._local(due if due.second else due.replace(second=59))  # 23:59 lasts a minute.

    def _local(self, time: datetime) -> datetime:
        if time.tzinfo and self._zone:
            return time.astimezone(self._zone)
        if time.tzinfo and self._rules:
            problem = (
                "the download's times have a time zone. Add the course's, as `timezone: America/Chicago`."
            )
            raise self._error(self._rules.due, problem)
        return time

    def _error(self, text: str | None, problem: str) -> RubricError:
        return RubricError(self._path, getattr(text, "line", None), f"late: {problem}")


def _on_the_wall(time: datetime) -> datetime:
    """So that a day is a day when the clocks change."""
    return time.replace(tzinfo=None)


def _percent(rules: Late, days: int) -> Decimal:
    return min(rules.max_percent, days * rules.percent_per_day)
