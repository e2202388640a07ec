"""One program's reference, confined: as it is for answers, and with probes for a run's branches."""

import ast
import re
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from grader.errors import RubricError
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Function, Rubric
from grader.values.generate.constants import Constants, constants_in
from grader.values.kind import Confined, Launch
from grader.values.outcome import Outcome
from grader.values.programs.making.c_source import constants_in_c, with_probes
from grader.values.programs.model import ProgramCase
from grader.values.scripts.making.instrument import PROBES, instrumented

SPENT = "spent"
_HERE = Path(__file__).parent
_PROBE = re.compile("\1([^\1\2]+)\2")


class Oracle:
    def __init__(self, rubric: Rubric, function: Function, launch: Launch, source: str | None) -> None:
        self._rubric, self._function, self._launch = rubric, function, launch
        self.path = rubric.reference_of(function)
        self.source = read_course_text(self.path) if source is None else source
        self._is_python = self.path.suffix == ".py"

    def run(self, function: Function, case: ProgramCase) -> Outcome:
        return self._plain.call(function, case)

    def probe(self, function: Function, case: ProgramCase) -> tuple[Outcome, set[str]]:
        """With the branches that it took. They include SPENT if it was stopped for taking too many."""
        outcome = self._probed.call(function, case)
        return outcome, set(_PROBE.findall(outcome.printed))

    @cached_property
    def constants(self) -> Constants:
        """Its own, and those of the course's headers or modules."""
        suffix = ".py" if self._is_python else ".h"
        given = [read_course_text(each) for each in self._rubric.provided.values() if each.suffix == suffix]
        if not self._is_python:
            return constants_in_c("\n".join([self.source, *given]))
        trees = []
        for text in (self.source, *given):
            with suppress(SyntaxError, ValueError):  # Running it says more.
                trees.append(_WithoutPrompts().visit(ast.parse(text)))
        return constants_in(trees)

    @cached_property
    def _modules(self) -> dict[str, str]:
        """Those beside a reference in Python, which it may import."""
        files = sorted(self.path.parent.glob("*.py")) if self._is_python else ()
        return {each.name: read_course_text(each) for each in files if each != self.path}

    @cached_property
    def _plain(self) -> Confined:
        return self._launch(self.source, self._modules, self._function)

    @cached_property
    def _probed(self) -> Confined:
        """Probes go into C by its tokens, which a rare construct may not survive."""
        plain = self._plain
        if self._is_python:
            name, helper = f"{PROBES}.py", "probes.py"
            source = instrumented(self.source, top_level=True)
        else:
            name = helper = f"{PROBES}.h"
            source = with_probes(self.source, name)
        with suppress(RubricError):
            return self._launch(
                source, self._modules | {name: read_course_text(_HERE / helper)}, self._function
            )
        return plain


class _WithoutPrompts(ast.NodeTransformer):
    def visit_Call(self, node: ast.Call) -> ast.AST:
        is_prompt = isinstance(node.func, ast.Name) and node.func.id == "input"
        return node.func if is_prompt else self.generic_visit(node)

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        is_guard = isinstance(node.left, ast.Name) and node.left.id == "__name__"
        return node.left if is_guard else self.generic_visit(node)
