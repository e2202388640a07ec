"""The groups of an entry that has no `parameters`: its examples, then generated cases."""

import ast
import builtins
import warnings
from collections.abc import Iterable
from decimal import Decimal
from pathlib import Path

from msgspec.structs import replace

from grader.errors import RubricError, did_you_mean
from grader.rubric.generators import domain_of
from grader.rubric.model import Group
from grader.rubric.model.domains import Built, Domain, OneOf, Words
from grader.rubric.model.scripts import Argument, Drawing, Example, Interface
from grader.rubric.names import free_names
from grader.rubric.schema import FunctionEntry, GroupEntry, Inputs
from grader.rubric.scripts.interface import attribute, interface_of
from grader.rubric.scripts.outline import Outline
from grader.rubric.setting import Text

EXAMPLES, ORDINARY, EDGES, HIDDEN = "examples", "ordinary", "edge cases", "hidden"
_YAML_WORDS = {"true": "True", "false": "False", "null": "None"}


def listed_groups(entry: FunctionEntry) -> tuple[Group, ...]:
    """Of a released rubric, which has no reference: its cases are in the gold."""
    return tuple(_changed(_group(name, name.line), changes) for name, changes in entry.groups.items())


class TypedEntry:
    def __init__(self, path: Path, name: Text, entry: FunctionEntry, outline: Outline) -> None:
        self._path, self._name, self._entry, self._outline = path, name, entry, outline
        if name not in outline.defined:
            problem = f"{outline.path.name} has no function, class or variable '{name}'."
            raise RubricError(path, name.line, f"{problem} {did_you_mean(name, outline.defined)}")
        self.interface = self._with_chosen_methods(interface_of(outline, name))
        self._arguments = {
            key: argument
            for member in reversed(self.interface.members)
            for argument in member.arguments
            for key in (argument.name, f"{member.name}.{argument.name}")
        }

    def groups(self, graded: Iterable[str], *, has_secret: bool) -> tuple[Group, ...]:
        entry, name = self._entry, self._name
        usual = self._narrowed(Drawing("edges"), entry.inputs, entry.where)
        groups = {each.name: each for each in self._standard(usual, graded, has_secret)}
        for skipped in entry.skip:
            if groups.pop(skipped, None) is None:
                raise self._error(skipped.line, f"unknown group '{skipped}'. {did_you_mean(skipped, groups)}")
        for key, changes in entry.groups.items():
            groups[key] = self._own(groups.get(key) or _group(key, key.line), changes, usual)
        wants_drawing = bool(entry.inputs or entry.where) and not any(
            each.drawing for each in groups.values()
        )
        if not groups or wants_drawing:
            raise self._cannot_draw(usual) or self._error(
                name.line, f"{name} has no cases. Give it `examples`."
            )
        return tuple(groups.values())

    def _standard(self, usual: Drawing, graded: Iterable[str], has_secret: bool) -> Iterable[Group]:
        name, interface = self._name, self.interface
        examples = (
            *self._examples(self._entry.examples),
            *map(self._checked, self._outline.doctests(name, graded)),
        )
        takes_nothing = interface.kind == "function" and not interface.members[0].arguments
        if not examples and (interface.kind == "variable" or takes_nothing):
            examples = (Example(f"{name}()" if takes_nothing else str(name), name.line),)
        if examples:
            yield replace(_group(EXAMPLES, name.line), examples=examples)
        if not takes_nothing and not self._cannot_draw(usual):
            yield replace(
                _group(ORDINARY, name.line), share=Decimal(2), drawing=replace(usual, aim="ordinary")
            )
            yield replace(_group(EDGES, name.line), drawing=usual)
            if has_secret:
                yield replace(_group(HIDDEN, name.line), hidden=True, drawing=usual)

    def _own(self, group: Group, changes: GroupEntry, usual: Drawing) -> Group:
        if changes.pictures or changes.only or changes.compare:
            raise self._error(
                group.line, "`pictures`, `only` and a group's `compare` need declared `parameters`"
            )
        if changes.examples or group.examples:
            if changes.inputs or changes.where:
                raise self._error(
                    group.line, f"'{group.name}' has examples, so it takes no `inputs` or `where`"
                )
            group = replace(group, examples=(*group.examples, *self._examples(changes.examples)))
        else:
            group = replace(
                group, drawing=self._narrowed(group.drawing or usual, changes.inputs, changes.where)
            )
            if error := self._cannot_draw(group.drawing or usual):
                raise error
        return _changed(group, changes)

    def _cannot_draw(self, drawing: Drawing) -> RubricError | None:
        name, members = self._name, self.interface.members
        if not members:
            return self._error(name.line, f"{name} is a variable, so it has no inputs")
        if drawing.can_call(members[0]) and (
            self.interface.kind == "function" or any(map(drawing.can_call, members[1:]))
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
        members = self.interface.members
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
        return tuple(self._checked(Example(each.strip(), each.line)) for each in texts)

    def _checked(self, example: Example) -> Example:
        try:
            with warnings.catch_warnings(action="ignore"):
                compile(example.code, "<example>", "exec", dont_inherit=True)
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            advice = "" if example.is_doctest else " Inside [ ], quote an example that has commas."
            problem = (
                f"the example `{example.code[:80]}` is not Python: {getattr(error, 'msg', error)}.{advice}"
            )
            raise RubricError(
                self._outline.path if example.is_doctest else self._path, example.line, problem
            ) from error
        return example

    def _error(self, line: int, problem: str) -> RubricError:
        return RubricError(self._path, line, problem)


def _group(name: str, line: int) -> Group:
    return Group(str(name), (), (), Decimal(1), False, "", line)


def _changed(group: Group, changes: GroupEntry) -> Group:
    given = {
        key: value for key in ("share", "hidden", "hint") if (value := getattr(changes, key)) is not None
    }
    return replace(group, **given)


def _is_text(domain: Domain | None) -> bool:
    if isinstance(domain, OneOf):
        return all(_is_text(each) or each == Built(("None",)) for each in domain.options)
    return isinstance(domain, Words) or (
        isinstance(domain, Built) and not domain.parts and domain.pieces[0][0] in "'\""
    )
