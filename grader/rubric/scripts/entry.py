"""An entry with no `parameters`: its examples, then generated cases."""

import ast
import builtins
import warnings
from collections.abc import Iterator
from typing import Any

from msgspec.structs import replace

from grader.errors import RubricError, did_you_mean
from grader.rubric.entry import EXAMPLES, EntryReader
from grader.rubric.generators import domain_of
from grader.rubric.model import Group, Rubric
from grader.rubric.model.domains import Built, Domain, OneOf, Words
from grader.rubric.model.scripts import Argument, Drawing, Example, Interface
from grader.rubric.names import free_names
from grader.rubric.schema import GroupEntry, Inputs, RubricFile, WorkEntry
from grader.rubric.scripts.interface import attribute, interface_of
from grader.rubric.scripts.outline import Outline
from grader.rubric.setting import Text

_YAML_WORDS = {"true": "True", "false": "False", "null": "None"}


def outline_of(rubric: Rubric) -> Outline | None:
    """None in a release, which has no reference."""
    reference = rubric.reference_file
    return Outline(reference, rubric.provided) if reference.is_file() else None


class ScriptReader(EntryReader):
    def __init__(
        self, rubric: Rubric, file: RubricFile, name: Text, entry: WorkEntry, outline: Outline | None
    ) -> None:
        super().__init__(rubric, file, name, entry)
        if not name.isidentifier():
            problem = (
                "each function needs an entry of its own"
                if "," in name
                else f"'{name}' is not a name in Python"
            )
            raise self._error(name.line, problem)
        if others := sorted(rubric.languages.keys() - {"python"}):
            raise self._error(name.line, f"{name} needs `parameters`, as it may be written in {others[0]}")
        self._has_reference = outline is not None
        if outline:
            self._read(outline)
        elif not entry.groups:
            raise self._error(None, f"its reference solution {rubric.reference_file} does not exist")

    def fields(self, groups: tuple[Group, ...]) -> dict[str, Any]:
        interface = self._interface if self._has_reference else None
        return {"interface": interface, "raises": tuple(map(str, self._entry.raises))}

    def _read(self, outline: Outline) -> None:
        name, cases, self._outline = self._name, self._entry.cases, outline
        if name not in outline.defined:
            problem = f"{outline.path.name} has no function, class or variable '{name}'."
            raise self._error(name.line, f"{problem} {did_you_mean(name, outline.defined)}")
        self._interface = self._with_chosen_methods(interface_of(outline, name))
        self._arguments = {
            key: argument
            for member in reversed(self._interface.members)
            for argument in member.arguments
            for key in (argument.name, f"{member.name}.{argument.name}")
        }
        self._check_tolerances([each.name for each in self._arguments.values()])
        self._usual = self._narrowed(Drawing("edges"), cases.inputs, cases.where)

    def _is_released(self) -> bool:
        return not self._has_reference

    def _usual_groups(self) -> Iterator[Group]:
        name, interface, usual = self._name, self._interface, self._usual
        examples = (
            *self._examples(self._entry.cases.examples),
            *map(self._compiled, self._outline.doctests(name, self._file.functions)),
        )
        takes_nothing = interface.kind == "function" and not interface.members[0].arguments
        if not examples and (interface.kind == "variable" or takes_nothing):
            examples = (Example(f"{name}()" if takes_nothing else str(name), name.line),)
        if examples:
            yield Group(EXAMPLES, name.line, examples=examples)
        if not takes_nothing and not self._cannot_draw(usual):
            yield from self._generated_groups({"drawing": replace(usual, aim="ordinary")}, {"drawing": usual})

    def _with_cases(self, group: Group, own: GroupEntry) -> Group:
        if own.examples or group.examples:
            if own.inputs or own.where:
                raise self._error(
                    group.line, f"'{group.name}' has examples, so it takes no `inputs` or `where`"
                )
            return replace(group, examples=(*group.examples, *self._examples(own.examples)))
        drawing = self._narrowed(group.drawing or self._usual, own.inputs, own.where)
        if error := self._cannot_draw(drawing):
            raise error
        return replace(group, drawing=drawing)

    def _completed(self, groups: tuple[Group, ...]) -> tuple[Group, ...]:
        name, cases = self._name, self._entry.cases
        if not groups or ((cases.inputs or cases.where) and not any(each.drawing for each in groups)):
            raise self._cannot_draw(self._usual) or self._error(
                name.line, f"{name} has no cases. Give it `examples`."
            )
        return groups

    def _cannot_draw(self, drawing: Drawing) -> RubricError | None:
        name, members = self._name, self._interface.members
        if not members:
            return self._error(name.line, f"{name} is a variable, so it has no inputs")
        if drawing.can_call(members[0]) and (
            self._interface.kind == "function" or any(map(drawing.can_call, members[1:]))
        ):
            return None
        for member in members:
            for argument in member.arguments:
                if not argument.is_optional and not drawing.domain_of(member, argument):
                    owner = name if member.name == name else f"{name}.{member.name}"
                    problem = f"'{argument.name}' of {owner} {argument.problem}; or give {name} `examples`."
                    return RubricError(self._outline.path, argument.line, problem)
        return self._error(name.line, f"{name} has no public method. List its attributes under `methods`.")

    def _with_chosen_methods(self, interface: Interface) -> Interface:
        if not (chosen := self._entry.methods):
            return interface
        if interface.kind != "class":
            raise self._error(
                chosen[0].line, f"`methods` is for a class, and {self._name} is a {interface.kind}"
            )
        constructor, *methods = interface_of(self._outline, self._name, with_repr=True).members
        nodes = (
            node
            for each in self._outline.ancestry(self._outline.defined[self._name])
            for node in ast.walk(each)
        )
        stored = [
            each.attr for each in nodes if isinstance(each, ast.Attribute) and isinstance(each.ctx, ast.Store)
        ]
        known = [each.name for each in methods]
        for each in chosen:
            if each not in (*known, *stored):
                raise self._error(
                    each.line, f"unknown method '{each}'. {did_you_mean(each, (*known, *stored))}"
                )
        attributes = (attribute(str(each)) for each in chosen if each not in known)
        return replace(
            interface, members=(constructor, *(each for each in methods if each.name in chosen), *attributes)
        )

    def _narrowed(self, drawing: Drawing, inputs: Inputs, where: tuple[Text, ...]) -> Drawing:
        narrowed = dict(drawing.narrowed)
        for names, choices in inputs.items():
            for name in map(str.strip, names.split(",")):
                if name not in self._arguments:
                    known = [each for each in self._arguments if "." not in each or "." in name]
                    advice = (
                        did_you_mean(name, known)
                        if name.isidentifier()
                        else "Inside { }, quote what has commas."
                    )
                    raise self._error(names.line, f"unknown input '{name}'. {advice}")
                narrowed[name] = self._domain(names, choices, self._arguments[name])
        return replace(drawing, narrowed=narrowed, where=(*drawing.where, *map(self._condition, where)))

    def _domain(self, names: Text, choices: tuple[Text, ...], argument: Argument) -> Domain:
        if not choices:
            raise self._error(names.line, f"'{names}' has no value")
        is_text = _is_text(argument.domain)
        texts = [str(each) if is_text else _YAML_WORDS.get(each, each) for each in choices]
        try:
            return domain_of(
                texts, is_text=is_text, as_arrays=argument.domain is None, is_known=self._is_known
            )
        except ValueError as error:
            raise self._error(choices[0].line, str(error)) from error

    def _condition(self, text: Text) -> Example:
        try:
            tree = ast.parse(text.strip(), mode="eval")
        except (SyntaxError, ValueError) as error:
            problem = f"`where: {text[:80]}` is not a Python condition, such as `0 <= k <= len(values)`."
            raise self._error(
                text.line, f"{problem} Inside [ ] or {{ }}, quote one that has commas."
            ) from error
        names = free_names(ast.unparse(tree))
        parameters = {"self", *(each for each in self._arguments if "." not in each)}
        for name in (each for each in names if each not in parameters and not self._is_known(each)):
            raise self._error(
                text.line,
                f"unknown name '{name}' in `where`. {did_you_mean(name, sorted(parameters - {'self'}))}",
            )
        used = parameters.intersection(names)
        members = self._interface.members
        if not used or not any(
            used <= {"self", *(each.name for each in member.arguments)} for member in members
        ):
            raise self._error(text.line, f"`where: {text[:80]}` must be about the parameters of one call")
        return Example(text.strip(), text.line)

    def _is_known(self, name: str) -> bool:
        outline = self._outline
        return (
            name in outline.defined
            or name in outline.helpers
            or hasattr(builtins, name)
            or bool(outline.import_of(name))
        )

    def _examples(self, texts: tuple[Text, ...]) -> tuple[Example, ...]:
        return tuple(self._compiled(Example(each.strip(), each.line)) for each in texts)

    def _compiled(self, example: Example) -> Example:
        try:
            with warnings.catch_warnings(action="ignore"):
                compile(example.code, "<example>", "exec", dont_inherit=True)
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            advice = "" if example.is_doctest else " Inside [ ], quote an example that has commas."
            problem = (
                f"the example `{example.code[:80]}` is not Python: {getattr(error, 'msg', error)}.{advice}"
            )
            raise RubricError(
                self._outline.path if example.is_doctest else self._rubric.path, example.line, problem
            ) from error
        return example


def _is_text(domain: Domain | None) -> bool:
    if isinstance(domain, OneOf):
        return all(_is_text(each) or each == Built(("None",)) for each in domain.options)
    return isinstance(domain, Words) or (
        isinstance(domain, Built) and not domain.parts and domain.pieces[0][0] in "'\""
    )
