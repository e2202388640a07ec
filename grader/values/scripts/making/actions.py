"""Draws what a generated case does: one call of a function, or a sequence of methods on several objects."""

import string
from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from grader.rubric.model.domains import Domain, Named, constant
from grader.rubric.model.scripts import Argument, Drawing, Interface, Member
from grader.values.generate.chance import Chance
from grader.values.generate.constants import Constants
from grader.values.generate.draw import Drawer
from grader.values.generate.drawn import Drawn, source_of
from grader.values.generate.smaller import smaller, with_fewer
from grader.values.scripts.making.examples import Samples

_MOST_OBJECTS = 6


class Action(Struct, frozen=True, eq=False):
    member: Member
    arguments: tuple[tuple[Argument, Drawn], ...]
    receiver: str = ""
    result: str = ""
    """The name that the object which it makes is given."""
    objects: tuple[str, ...] = ()
    """Those among its arguments."""

    def line(self, texts: Sequence[str]) -> str:
        """`texts` are its arguments as Python."""
        marks = (
            {"keyword": f"{each.name}=", "spread": "*"}.get(each.passing, "") for each, _ in self.arguments
        )
        listed = ", ".join(map(str.__add__, marks, texts))
        code = self.member.form.format(*texts, self=self.receiver, all=listed)
        return f"{self.result} = {code}" if self.result else code


class Dealer:
    """The same seed gives the same actions."""

    def __init__(
        self, name: str, interface: Interface, drawing: Drawing, constants: Constants, samples: Samples
    ) -> None:
        self._name, self._interface, self._drawing = name, interface, drawing
        self._constants, self._samples = constants, samples
        self._methods = [each for each in interface.members[1:] if drawing.can_call(each)]

    def actions(self, seed: str, *, at_edges: bool) -> tuple[Action, ...]:
        self._chance, self._at_edges = Chance(seed), at_edges
        self._drawer = Drawer(self._chance, self._constants, self._interface.definitions, at_edges=at_edges)
        self._objects: list[str] = []
        self._used: list[tuple[str, Domain, Drawn]] = []
        if self._interface.kind == "function":
            return (self._action(self._interface.members[0]),)
        return tuple(self._sequence())

    def simpler(self, actions: tuple[Action, ...]) -> Iterator[tuple[Action, ...]]:
        """With fewer actions, then with simpler arguments."""
        yield from (usable(each) for each in with_fewer(actions, 1))
        for at, action in enumerate(actions):
            for other in self._simpler_action(action):
                yield (*actions[:at], other, *actions[at + 1 :])
        if len(actions) > 1:  # A value that is stored and then looked up must change in both places.
            yield from self._simpler_throughout(actions)

    def _simpler_action(self, action: Action) -> Iterator[Action]:
        given = action.arguments
        if given and given[-1][0].is_optional:
            yield replace(action, arguments=given[:-1])
        for at, (argument, drawn) in enumerate(given):
            for other in self._smaller(action, argument, drawn):
                yield replace(action, arguments=(*given[:at], (argument, other), *given[at + 1 :]))

    def _simpler_throughout(self, actions: tuple[Action, ...]) -> Iterator[tuple[Action, ...]]:
        places = [(action, *pair) for action in actions for pair in action.arguments]
        for action, argument, drawn in places:
            if sum(each is drawn for _, _, each in places) > 1:
                for other in self._smaller(action, argument, drawn):
                    yield tuple(
                        replace(
                            each, arguments=tuple((a, other if d is drawn else d) for a, d in each.arguments)
                        )
                        for each in actions
                    )

    def _smaller(self, action: Action, argument: Argument, drawn: Drawn) -> Iterator[Drawn]:
        return smaller(drawn, keeps_form=(action.member.name, argument.name) in self._samples)

    def _sequence(self) -> Iterator[Action]:
        chance, constructor = self._chance, self._interface.members[0]
        methods = self._methods
        if self._at_edges and chance.happens(
            0.4
        ):  # A few methods alone reach states that all together do not.
            methods = [each for each in methods if chance.happens(0.6)] or methods
        # Changes outnumber questions, or an object would stay nearly empty.
        weighted = [
            each for each in methods for _ in range(1 if each.gives_value or not each.arguments else 3)
        ]
        for _ in range(chance.between(1, 2)):
            yield self._action(constructor)
        for _ in range(chance.between(0, 14) if self._at_edges else chance.between(3, 8)):
            is_new = self._at_edges and len(self._objects) < 3 and chance.happens(0.08)
            yield self._action(constructor if is_new else chance.pick(weighted))
        questions = [each for each in self._methods if each.gives_value and not each.makes_object]
        for name in self._objects[:2] + self._objects[2:][-1:]:
            yield from (self._action(each, name) for each in chance.shuffled(questions)[:3])

    def _action(self, member: Member, receiver: str = "") -> Action:
        chance, arguments, has_gap = self._chance, [], False
        if member.needs_object and not receiver:
            receiver = self._objects[0] if chance.happens(0.5) else chance.pick(self._objects)
        for argument in member.arguments:
            domain = self._drawing.domain_of(member, argument)
            is_left_out = argument.is_optional and chance.happens(0.4)
            # Students may name their parameters as they like, so none is passed by name to skip another.
            if domain is None or is_left_out or (has_gap and argument.passing != "keyword"):
                has_gap |= argument.passing != "keyword"
            else:
                arguments.append((argument, self._value(member, argument, domain)))
        objects = tuple(text for _, each in arguments if (text := source_of(each)) in self._objects)
        result = ""
        if member.makes_object:
            result = string.ascii_lowercase[min(len(self._objects), _MOST_OBJECTS)]
            self._objects += [result] * (result not in self._objects)
        return Action(member, tuple(arguments), receiver, result, objects)

    def _value(self, member: Member, argument: Argument, domain: Domain) -> Drawn:
        chance = self._chance
        if self._objects and (domain == Named(self._name) or member.name in ("__eq__", "__ne__")):
            return Drawn(constant(chance.pick(self._objects)))
        alike = [(name, drawn) for name, used, drawn in self._used if used == domain]
        namesakes = [drawn for name, drawn in alike if name == argument.name]
        if self._objects and alike and chance.happens(0.5 if namesakes else 0.2):
            return chance.pick(namesakes or [drawn for _, drawn in alike])
        drawn = self._drawer.argument(
            argument.name, domain, self._samples.get((member.name, argument.name), ())
        )
        self._used.append((argument.name, domain, drawn))
        return drawn


def usable(actions: Sequence[Action]) -> tuple[Action, ...]:
    """Without those that need an object which no earlier one makes."""
    made, kept = {""}, []
    for action in actions:
        if made.issuperset((action.receiver, *action.objects)):
            kept.append(action)
            made.add(action.result)
    return tuple(kept)
