"""Running a course's own Python files. They are the instructor's, so they run unconfined."""

import sys
import traceback
from collections.abc import Collection, Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from types import ModuleType

from grader.errors import GraderError, RubricError
from grader.storage.text import decode_text


def read_course_text(path: Path) -> str:
    try:
        return decode_text(path.read_bytes())
    except OSError as error:
        raise RubricError(path, None, f"cannot be read: {error.strerror}") from error


def load_module(path: Path, *, source: str | None = None, beside: ModuleType | None = None) -> ModuleType:
    """Run a file, or `source` in its place. It may import the module `beside` by that module's name.

    Nothing stays in `sys.modules`: two courses may each have a file of one name.
    """
    module = ModuleType(path.stem)
    module.__file__ = str(path)
    text = read_course_text(path) if source is None else source
    visible = {each.__name__: each for each in (beside, module) if each}
    displaced = {name: sys.modules[name] for name in visible if name in sys.modules}
    if module.__name__ in displaced:
        del visible[module.__name__]  # A reference named like a library must still be able to import it.
    sys.modules.update(visible)
    try:
        with blaming(path, None, "loading it"):
            exec(compile(text, str(path), "exec", dont_inherit=True), vars(module))
    finally:
        for name in visible:
            del sys.modules[name]
        sys.modules.update(displaced)
    return module


@contextmanager
def blaming(path: Path, line: int | None, activity: str) -> Iterator[None]:
    """Turn an exception in a course's code into a RubricError, at its own line of `path` if it has one."""
    try:
        yield
    except GraderError:
        raise
    except SyntaxError as error:
        raise RubricError(path, error.lineno, error.msg) from error
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        problem = f"{activity} raised {type(error).__name__}: {error}"
        raise RubricError(path, lines[-1] if lines else line, problem) from error


@contextmanager
def beside_provided(folder: Path, provided: Collection[str]) -> Iterator[None]:
    """While a course's code is imported, it finds the provided modules and data, which lie in `folder`."""
    if not provided:
        yield
        return
    known, writes_bytecode = set(sys.modules), sys.dont_write_bytecode
    sys.path.append(str(folder))
    sys.dont_write_bytecode = True
    try:
        with chdir(folder):
            yield
    finally:
        sys.path.remove(str(folder))
        sys.dont_write_bytecode = writes_bytecode
        tops = {name.partition("/")[0].removesuffix(".py") for name in provided}
        for name in [each for each in sys.modules.keys() - known if each.partition(".")[0] in tops]:
            del sys.modules[name]
