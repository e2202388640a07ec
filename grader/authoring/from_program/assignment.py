"""Puts the assignment together, with the first guess at its input that the reference answers."""

import ast
import json
import os
import posixpath
import re
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from grader.authoring.bundle import Files, moved, rendered
from grader.authoring.destination import write_new
from grader.authoring.draft import Draft, neighbours
from grader.authoring.from_program.library import driver_of, starter_of
from grader.authoring.from_program.reads import Guess, Reading, guesses
from grader.authoring.from_program.transcript import transcript
from grader.cases.build import build_gold
from grader.cases.reference import Reference
from grader.errors import RubricError, UsageError
from grader.rubric.load import load_rubric
from grader.rubric.model import REFERENCE_LANGUAGES
from grader.sandbox.sandbox import Sandbox
from grader.storage.files import read_file
from grader.storage.text import decode_text
from grader.submission import scan
from grader.values.programs.model import ProgramCase, text_of

_OPENING = re.compile(r"\s*(?:/\*(.*?)\*/|((?://[^\n]*\n\s*)+))", re.DOTALL)
_GUESSED = (
    "The inputs are guessed from how the program reads. Give them the ranges that your handout promises, "
    "and then check the examples in the handout, README.md."
)
_MOST_EXAMPLES, _LONGEST_EXAMPLE = 3, 600


def draft_program(path: Path, name: str, source: str) -> Draft:
    """Raises UsageError if the program answers no input that can be thought of."""
    program = _Program(path, name, source)
    problems = []
    with Sandbox() as sandbox:
        for guess in program.guesses():
            with tempfile.TemporaryDirectory() as temporary:
                write_new(program.files(guess, ()), Path(temporary))
                try:
                    rubric = load_rubric(Path(temporary, "rubrics", f"{name}.yaml"))
                    with Reference(rubric, sandbox) as reference:
                        cases = build_gold(reference, rubric.seed).cases
                except RubricError as error:
                    line = error.line if error.path.name == program.file else None
                    problems.append(str(RubricError(path, line, error.problem)))
                    if error.problem.startswith(("cannot be loaded", "this file")):
                        raise UsageError(problems[-1]) from error
                    continue
            shown = [each for each in cases if isinstance(each, ProgramCase) and not each.hidden]
            return Draft(
                name, program.files(guess, shown), (*[_GUESSED] * bool(guess.inputs), *program.warnings())
            )
    advice = f"Put a few of its inputs beside it, as {name}-1.in, {name}-2.in and so on, and try again."
    raise UsageError(f"{problems[0]}\n{advice}")


class _Program:
    def __init__(self, path: Path, name: str, source: str) -> None:
        self._name, self._source = name, source
        suffix = ".cpp" if path.suffix.lower() in scan.CPP_SUFFIXES else path.suffix.lower()
        self._language, self.file = REFERENCE_LANGUAGES[suffix], name + suffix
        self._samples = {each.name: read_file(each) for each in _sample_inputs(path)}
        self._driver, self._main = "", source
        if self._language == "python":
            self._provided = dict(neighbours(path, ast.parse(source), {path}))
            self._opening = ast.get_docstring(ast.parse(source)) or ""
        else:
            self._provided = _c_neighbours(path, source)
            if "main" not in scan.functions_of(source, python=False):
                driver = driver_of(path, source)
                self._driver, self._main = driver.name, decode_text(read_file(driver))
                self._provided |= _c_neighbours(path, self._main) | {driver.name: driver}
            found = _OPENING.match(source)
            comment = (found[1] or found[2] or "") if found else ""
            self._opening = re.sub(r"(?m)^[ \t]*(?://+|\*+)? ?", "", comment).strip()

    def warnings(self) -> Iterator[str]:
        """Given a driver, `new` would take the solution for a helper, and hand it out."""
        for name in self._provided:
            if name != self._driver and name.endswith((".c", *scan.CPP_SUFFIXES)):
                yield (
                    f"Students are given {name}, with all of its code. If they are to write it, "
                    f"delete this assignment and start again with `--reference {name}`."
                )

    def guesses(self) -> Iterator[Guess]:
        reading = self._reading()
        drawn = list({repr(each): each for each in guesses(reading)}.values())
        if self._samples:  # They are known to be right, which no guess is.
            first, pattern = drawn[0], f"{self._name}/*.in"
            given = first.args + "".join(first.files.values())
            inputs = {name: each for name, each in first.inputs.items() if re.search(rf"\{{{name}\b", given)}
            yield Guess(inputs, first.args, "", first.files, pattern)
        else:
            yield from drawn

    def _reading(self) -> Reading:
        if self._language == "python":
            from grader.authoring.from_program.python_reads import python_reading

            return python_reading(ast.parse(self._source))
        from grader.authoring.from_program.c_reads import c_reading

        return c_reading(self._main, plain_c=self._language == "c")

    def files(self, guess: Guess, cases: Sequence[ProgramCase]) -> Files:
        name, is_python = self._name, self._language == "python"
        title = self._opening.partition("\n")[0].rstrip(".")
        values = {
            "name": name,
            "file": self.file,
            "language": self._language,
            "opening": self._opening,
            "driver": self._driver,
            "provided": list(self._provided),
            "quoted": lambda value: json.dumps(value, ensure_ascii=False),
        }
        rubric = rendered(
            "new/program.yaml.jinja",
            title=title if 0 < len(title) <= 80 else name,
            secret=os.urandom(16).hex(),
            guess=guess,
            **values,
        )
        includes = re.findall(r"(?m)^[ \t]*#[ \t]*include.*", self._source)
        starter = (
            starter_of(self._source, plain_c=self._language == "c")
            if self._driver
            else rendered(f"new/starter.{'py' if is_python else 'c'}.jinja", includes=includes, **values)
        )
        template = {
            self.file: starter,
            "README.md": rendered("new/program.md.jinja", examples=self._examples(cases), **values),
        } | {each: read_file(path) for each, path in self._provided.items()}
        return {
            f"rubrics/{name}.yaml": rubric,
            f"reference/{name}/{self.file}": self._source.encode(),
            **moved(template, f"student_template/{name}"),
            **moved(self._samples, f"datasets/{name}"),
        }

    def _examples(self, cases: Sequence[ProgramCase]) -> list[tuple[str, str]]:
        """The command and the output of a few short runs."""
        start = f"python3 {self.file}" if self._language == "python" else f"./{self._name}"
        short = (each for each in cases if each.given.nbytes + each.right.nbytes <= _LONGEST_EXAMPLE)
        by_output = {text_of(each.right.output).rstrip(): each for each in short}
        runs = [transcript(each.given, each.right, start) for each in by_output.values()]
        return [each for each in runs if "".join(each).replace("\n", "").replace("\t", "").isprintable()][
            :_MOST_EXAMPLES
        ]


def _sample_inputs(path: Path) -> list[Path]:
    """Those named after it, if any are. Beside other programs, no others can be told to be its own."""
    found = sorted([*path.parent.glob("*.in"), *path.parent.glob("*/*.in")])
    own = [each for each in found if path.stem in each.relative_to(path.parent).as_posix()]
    others = (each for each in path.parent.glob(f"*{path.suffix}") if each != path)
    is_alone = not any(re.search(rb"\b(?:main|input)\s*\(", read_file(each)) for each in others)
    return list(filter(Path.is_file, own or (found if is_alone else [])))


def _c_neighbours(path: Path, source: str) -> dict[str, Path]:
    """The files beside it that it includes, directly or not, each with the source of its name."""
    found: dict[str, Path] = {}
    texts = [source]
    for text in texts:
        for included in (each for each in scan.included_names(text) if each[0] not in "./"):
            stem = posixpath.splitext(included)[0]
            names = [included, *(stem + suffix for suffix in (".c", ".cpp"))]
            for name in names if (path.parent / included).is_file() else ():
                if name not in found and (file := path.parent / name) != path and file.is_file():
                    found[name] = file
                    texts.append(decode_text(read_file(file)))
    return found
