"""Writes C source in which each slot holds its variants beside the student's own text."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from grader.edits.syntax import Edit, edited
from grader.repair.c.slots import Slot

_HEADER, _COUNT_LOOPS, _STOP_COUNTING = (
    "\n" + Path(__file__).with_name(name).read_text(encoding="utf-8")
    for name in ("switches.h", "count_loops.h", "stop_counting.h")
)
_LITERAL = re.compile(r"'(?:\\.|[^'])*'|[/%]\s*[1-9][\d.]*")
_MAY_ACT = re.compile(r"""[\["/%]|->|\+\+|--|<<|>>|(?<![<>=!])=(?!=)|\w\s*\(|(?:^|[^\w)\s])\s*\*""")


class Switched:
    """The files' new texts, and where each edit is in them."""

    def __init__(
        self, texts: Mapping[str, str], tops: Sequence[Slot], variants: Mapping[Slot, list[Edit]]
    ) -> None:
        self._variants = variants
        self.numbers: dict[Edit, int] = {}
        """Of each among its slot's variants."""
        self.marks: dict[Edit, int] = {}
        """For each harmless variant of a test, where a survey notes that it would have gone the other way."""
        self.at_line: dict[tuple[str, int], list[Edit]] = {}
        self.texts = {}
        self._pieces: list[str] = []
        for file, text in texts.items():
            if own := [each for each in tops if each.file == file]:
                self._file, self._text, self._pieces, self._line = file, text, [], 1
                self._write(_HEADER)
                self._fill(0, len(text), own)
                self.texts[file] = "".join(self._pieces)

    def _write(self, text: str, edits: Sequence[Edit] = ()) -> None:
        lines = text.count("\n")
        for line in range(self._line, self._line + lines + 1) if edits else ():
            self.at_line.setdefault((self._file, line), []).extend(edits)
        self._pieces.append(text)
        self._line += lines

    def _fill(self, start: int, end: int, slots: Sequence[Slot]) -> None:
        for slot in sorted(slots, key=lambda each: each.start):
            self._write(self._text[start : slot.start])
            self._slot(slot)
            start = slot.end
        self._write(self._text[start:end])

    def _slot(self, slot: Slot) -> None:
        own = self._text[slot.start : slot.end]
        variants = {each: edited(own, [each], slot.start) for each in self._variants.get(slot, ())}
        if _can_be_weighed(slot, own):
            variants = {each: text for each, text in variants.items() if _is_harmless(text)} | variants
        self.numbers |= {each: number for number, each in enumerate(variants, 1)}
        if slot.form == "function":
            self._write(_COUNT_LOOPS)
            self._fill(slot.start, slot.end, slot.inner)
            self._write(_STOP_COUNTING)
        elif slot.form == "statement":
            self._statement(slot, variants)
        elif slot.form in ("macro", "constant"):
            self._named(slot, own, variants)
        else:
            self._expression(slot, own, variants)

    def _statement(self, slot: Slot, variants: Mapping[Edit, str]) -> None:
        """The student's text comes first, so that a label which is now there twice is a variant's error.

        Each variant stands alone: in a chain of `else`, one that cannot be parsed would spoil the rest.
        """
        self._write(f"{{ if (!grader_at({slot.number})) {{ ")
        self._fill(slot.start, slot.end, slot.inner)
        self._write(" } else {")
        for edit, text in variants.items():
            self._write("\n")
            self._write(f"if (grader_is({slot.number}, {self.numbers[edit]})) {{ {text}\n}}", [edit])
        self._write("\n} }")

    def _expression(self, slot: Slot, own: str, variants: Mapping[Edit, str]) -> None:
        if not variants and slot.form != "test":
            self._write(own)
            return
        cast = {"test": "!!", "effect": "(void)"}.get(slot.form, f"(__typeof__({slot.name}))")
        weighed = [
            each for each, text in variants.items() if _can_be_weighed(slot, own) and _is_harmless(text)
        ]
        self._write(f"(grader_at({slot.number}) > {len(weighed)} ? (")
        for edit in (each for each in variants if each not in weighed):
            self._write("\n")
            self._write(
                f"grader_is({slot.number}, {self.numbers[edit]}) ? {cast}({variants[edit]}) :", [edit]
            )
        self._write(f"\n{cast}0) : ")
        if weighed:
            first = len(self.marks)
            self.marks |= {each: first + at for at, each in enumerate(weighed)}
            self._write(
                f"grader_weighs({slot.number}) ? grader_pick({slot.number}, "
                f"{first}, {len(weighed)}, !!({own})"
            )
            for edit in weighed:
                self._write("\n")
                self._write(f", !!({variants[edit]})", [edit])
            self._write("\n) : ")
        self._write(f"{cast}(")
        self._fill(slot.start, slot.end, slot.inner)
        self._write("))")

    def _named(self, slot: Slot, own: str, variants: Mapping[Edit, str]) -> None:
        """A constant becomes a macro of the same name."""
        last = own
        if slot.form == "constant":
            self._write(own)
            values = {each: text.partition("=")[2].rstrip("; ") for each, text in variants.items()}
            variants, last = (
                {each: f"(__typeof__({slot.name}))({text})" for each, text in values.items()},
                slot.name,
            )
        if variants:
            arms = "".join(
                f"grader_at({slot.number}) == {self.numbers[each]} ? ({text}) : "
                for each, text in variants.items()
            )
            text = f"({arms}({last}))"
            self._write(
                text if slot.form == "macro" else f"\n#define {slot.name} {' '.join(text.split())}\n",
                list(variants),
            )
        elif slot.form == "macro":
            self._write(own)


def _can_be_weighed(slot: Slot, own: str) -> bool:
    return slot.form == "test" and not slot.inner and _is_harmless(own)


def _is_harmless(test: str) -> bool:
    """It can be worked out at any time, with no effect and no crash."""
    return not _MAY_ACT.search(_LITERAL.sub(" 0 ", test))
