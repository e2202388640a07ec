"""Finds known mistakes in work that has another fault too: output by output, and group by group."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from grader.judge.diagnosis.evidence import Evidence, Wrong
from grader.values.kinds import compare, insight_of, is_refusal
from grader.values.model import Case, Mark, Mistake

Cell: TypeAlias = tuple[Case, str]
"""One output of one case. The name is empty where outputs are not judged apart."""

# Agreement counts as proof on one answer of so many values, or on so many different short ones.
_LONG_ANSWER, _SHORT_ANSWERS = 24, 3
_MOSTLY = 4


class Overlap:
    """How the work compares with one mistake, in each cell where that mistake fails."""

    def __init__(self, evidence: Evidence, mistake: Mistake) -> None:
        self.mistake, self._evidence = mistake, evidence
        self._insight = insight_of(evidence.function.kind)
        self.same: set[Cell] = set()
        self.other: set[Cell] = set()
        self.right: set[Cell] = set()
        self.doubtful: set[Cell] = set()
        """Those of `other` that may yet be this mistake, under a choice that the rubric leaves open."""
        self._exact: set[Cell] = set()
        self._telling: dict[Cell, tuple[str, int]] = {}
        for case in evidence.outcomes:
            if (mark := mistake.marks.get(case.key)) and not mark.passes:
                self._add(case, mark)

    @property
    def outputs(self) -> set[str]:
        """Those in which the work makes the mistake, and is never right where the mistake is not."""
        return {name for _, name in self.same} - {name for _, name in self.right}

    @property
    def explained(self) -> set[Cell]:
        outputs = self.outputs
        return {cell for cell in self.same if cell[1] in outputs}

    def is_proved(self, excused: set[Cell]) -> bool:
        """`excused` are cells that another mistake changes too."""
        outputs = self.outputs
        telling = {cell: each for cell, each in self._telling.items() if cell[1] in outputs}
        is_long = any(size >= _LONG_ANSWER for _, size in telling.values())
        if not is_long and len({digest for digest, _ in telling.values()}) < _SHORT_ANSWERS:
            return False
        wrong = self._evidence.wrong
        other = {cell for cell in self.other - excused if cell[1] in outputs and wrong[cell[0]].outputs}
        # Beside many results that differ, one may agree by chance, and a few may look much the same.
        if len(other) > len(telling) and (len(telling) == 1 or self._exact.isdisjoint(telling)):
            return False
        alike, unlike = ({(case.group, name) for case, name in cells} for cells in (telling, other))
        whole_groups = {group for group, _ in alike - unlike}
        return not alike & unlike or len(whole_groups) > 1 or len(telling) >= _MOSTLY * len(other)

    def _add(self, case: Case, mark: Mark) -> None:
        wrong, parts = self._evidence.wrong.get(case), self._insight.parts(case)
        if mark.parts and not (wrong and not wrong.outputs and wrong.mark.fault == mark.fault):
            for name, own in mark.parts.items():
                self._add_cells({(case, name)}, parts[name], own, wrong)
        else:
            self._add_cells({(case, name) for name in parts or [""]}, case, mark, wrong)

    def _add_cells(self, cells: set[Cell], part: Case, mark: Mark, wrong: Wrong | None) -> None:
        insight = self._insight
        if wrong and not wrong.outputs:
            (self.same if wrong.mark.fault == mark.fault else self.other).update(cells)
            return
        is_clear = insight.stands_out(part, mark)
        if wrong is None or (part not in self._evidence.outcomes and not compare(part, wrong.outputs)):
            # A mistake that fails by a hair may pass under other rounding.
            self.right |= cells if (is_clear or not mark.sketch) and not part.is_random else set()
            return
        is_exact = insight.mark_of(part, wrong.outputs).digest == mark.digest
        if not is_exact and not insight.resembles(part, wrong.outputs, mark):
            self.other |= cells
            self.doubtful |= cells if mark.likeness else set()
            return
        self.same |= cells
        self._exact |= cells if is_exact else set()
        own = {name: wrong.outputs[name] for name in part.answer if name in wrong.outputs}
        if (is_exact or is_clear) and not is_refusal(part, own) and not self._is_borrowed(cells, wrong):
            self._telling |= dict.fromkeys(cells, (mark.digest, part.answer_size))

    def _is_borrowed(self, cells: set[Cell], wrong: Wrong) -> bool:
        """It is another output's right value, which a swap gives, and a stray copy too."""
        case, name = next(iter(cells))
        others = self._insight.parts(case).items() if len(cells) == 1 else ()
        return any(not compare(part, {other: wrong.outputs[name]}) for other, part in others)


def wrong_cells(evidence: Evidence) -> set[Cell]:
    insight = insight_of(evidence.function.kind)
    return {
        (case, name)
        for case, wrong in evidence.wrong.items()
        for name, part in (insight.parts(case) or {"": case}).items()
        if part is case or not wrong.outputs or compare(part, wrong.outputs)
    }


def shown_in_part(overlaps: Sequence[Overlap], wrong: set[Cell]) -> list[Overlap]:
    """The mistakes that the work is seen to make. Of two that the same cells speak for, neither is."""
    seen = [each for each in overlaps if each.explained]
    proved = _unrivalled([each for each in seen if each.is_proved(_changed_by(seen, each))], seen)
    # A crash or a blank proves nothing, unless it is exactly what the others leave unexplained.
    rest = wrong.difference(*(each.explained for each in proved))
    fillers = [
        each
        for each in seen
        if proved and rest and each not in proved and not each.right
        if rest <= each.same and each.other <= _changed_by(proved, each)
    ]
    return proved + (fillers if len(fillers) == 1 else [])


def _changed_by(overlaps: Iterable[Overlap], but: Overlap) -> set[Cell]:
    others = (each for each in overlaps if each is not but and each.explained - but.same)
    return {cell for each in others for cell in each.same | each.other}


def _unrivalled(proved: Sequence[Overlap], seen: Sequence[Overlap]) -> list[Overlap]:
    by_hint = defaultdict(list)
    for own in proved:
        rivals = (each for each in seen if each.mistake.hint != own.mistake.hint)
        if not any(own.explained <= each.explained for each in rivals):
            by_hint[own.mistake.hint].append(own)
    return [max(alike, key=lambda each: len(each.explained)) for alike in by_hint.values()]
