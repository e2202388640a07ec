"""An entry with declared `parameters`: the shared groups and its own, with pictures and inputs."""

from collections.abc import Iterator
from typing import Any

from msgspec.structs import replace

from grader.errors import did_you_mean
from grader.rubric.arrays.bindings import (
    default_binding,
    in_order_of_need,
    names_used,
    overridden,
    read_bindings,
    takes_picture,
)
from grader.rubric.arrays.labs import stages_of
from grader.rubric.arrays.parameters import read_parameters, split_names
from grader.rubric.arrays.pictures import read_picture
from grader.rubric.entry import ORDINARY, EntryReader, changed
from grader.rubric.model import Group, Parameter, Rubric
from grader.rubric.schema import GroupEntry, RubricFile, WorkEntry
from grader.rubric.setting import Text


class ArrayReader(EntryReader):
    usual_partly_right = 0.0

    def __init__(self, rubric: Rubric, file: RubricFile, name: Text, entry: WorkEntry) -> None:
        super().__init__(rubric, file, name, entry)
        self._path = rubric.path
        if len(split_names(self._path, name)) > 1:
            raise self._error(name.line, "each function needs an entry of its own")
        self._parameters = read_parameters(self._path, name, entry)
        self._inputs = [each for each in self._parameters if each.is_input]
        self._check_all_used()
        defaults = [binding for each in self._inputs if (binding := default_binding(each, name.line))]
        self._usual = overridden(defaults, read_bindings(self._path, entry.cases.inputs))
        shared = file.groups if takes_picture(self._usual) else {}
        self._shared = {key: each for key, each in shared.items() if key not in entry.skip}

    def fields(self, groups: tuple[Group, ...]) -> dict[str, Any]:
        return {
            "parameters": self._parameters,
            "stages": stages_of(self._name, self._file),
            "command": self._entry.command,
            "plot": self._entry.plot,
            "time_against": str(self._entry.time_against or ""),
        }

    def _usual_groups(self) -> Iterator[Group]:
        return (changed(Group(str(key), key.line), each) for key, each in self._shared.items())

    def _with_cases(self, group: Group, own: GroupEntry) -> Group:
        path, name, inputs = self._path, self._name, self._inputs
        shared = self._shared.get(Text(group.name), GroupEntry())
        bindings = overridden(self._usual, read_bindings(path, shared.inputs | own.inputs))
        for parameter in inputs:
            if not any(parameter.name in binding.names for binding in bindings):
                problem = f"nothing gives '{parameter.name}' of {name} a value in the group '{group.name}'"
                as_size = ", or declare it `size int`" * any(_measures(parameter, each) for each in inputs)
                raise self._error(name.line, f"{problem}. Add it under `inputs`{as_size}.")
        bindings = in_order_of_need(path, bindings, [parameter.name for parameter in inputs])
        if not takes_picture(bindings):
            return replace(group, bindings=tuple(bindings))
        if not (texts := shared.pictures if own.pictures is None else own.pictures):
            raise self._error(
                group.line, f"{name} takes a picture, but the group '{group.name}' has no `pictures`"
            )
        return replace(
            group, bindings=tuple(bindings), pictures=tuple(read_picture(path, each) for each in texts)
        )

    def _completed(self, groups: tuple[Group, ...]) -> tuple[Group, ...]:
        return groups or (self._with_cases(Group(ORDINARY, self._name.line), GroupEntry()),)

    def _check_all_used(self) -> None:
        inputs = [each.name for each in self._inputs]
        bindings = [binding for each in self._all_cases for binding in read_bindings(self._path, each.inputs)]
        used = set(inputs).union(*map(names_used, bindings))
        for binding in (each for each in bindings if used.isdisjoint(each.names)):
            name = binding.names[0]
            raise self._error(
                binding.choices[0].line, f"unknown input '{name}'. {did_you_mean(name, inputs)}"
            )


def _measures(parameter: Parameter, array: Parameter) -> bool:
    return any(length and parameter.name in length.names for length in array.shape)
