"""From a submission to a program: preprocess, rewrite, compile, link."""

import math
import re
import sys
from pathlib import Path, PurePosixPath

from msgspec import Struct
from msgspec.structs import replace

from grader.errors import SubmissionError
from grader.result import Finding
from grader.rubric.model import Rubric
from grader.runners.compiling.provided import Provided
from grader.runners.compiling.sanitiser import FIXED_ADDRESS
from grader.runners.compiling.toolchain import Compilation, Toolchain
from grader.runners.cuda import unsupported
from grader.runners.cuda.rewrite.declarations import rewrite_declarations
from grader.runners.cuda.rewrite.expressions import rewrite_casts, rewrite_memory_calls
from grader.runners.cuda.rewrite.includes import with_our_headers
from grader.runners.cuda.rewrite.launches import rewrite_launches
from grader.runners.cuda.rewrite.tokens import HEADERS_FOLDER, Tokens
from grader.runners.cuda.runtime_object import CHECK_ACCESSES, build_runtime, own_files
from grader.runners.interface import Preparation
from grader.sandbox.sandbox import Workspace
from grader.submission import scan
from grader.submission.model import SourceFile, Submission

# nvcc's default first, with the headers that most labs need. Its earlier one has fewer names to clash with.
_DIALECTS = (
    ("-std=gnu++17",),
    ("-std=gnu++17", "-DGRADER_EVERYTHING"),
    ("-std=gnu++14", "-DGRADER_EVERYTHING", "-DGRADER_USING_STD"),
)
_DEPENDS_ON_DIALECT = re.compile(
    r"not (?:been )?declared|does not name|incomplete type|ambiguous|C\+\+17|std\b"
    r"|undeclared identifier|unknown type name|no (?:member|template|type) named|undefined template"
)
_HEADERS = ("-isystem", HEADERS_FOLDER, "-include", "prelude.h", "-I.")
_PREPROCESS = ("-E", *_HEADERS, "-o", "grader_expanded.ii", "-x", "c++")
_AS_A_DEVICE = ("-O1", "-fwrapv", "-fno-strict-aliasing", "-ffp-contract=off", "-fno-threadsafe-statics")
# nvcc says nothing of these, and comparing an int with threadIdx.x is the way of the language.
_QUIET = ("-Wno-unknown-pragmas", "-Wno-sign-compare", "-Wno-narrowing", "-Wno-register", "-Wno-attributes")
_REQUIRED_FROM = re.compile(
    r"^([^:\n]+):(\d+):\d+: +(?:required from|note: in instantiation of)", re.MULTILINE
)
_USES_CUDA = re.compile(rb"#\s*include\s*[<\"](?:wb|cuda\w*)\.h")
_CODE = {".cu", ".c", ".inc", *scan.CPP_SUFFIXES, *scan.HEADER_SUFFIXES}
_OWN_PREFIX = re.compile(r"\bgrader_cuda::|\bgrader_(?!cuda)")
_UNCHECKED = Finding(
    "This machine's compiler cannot add checks of memory accesses. An access out of bounds, "
    "a pointer used on the wrong side and an update that is not atomic may go unnoticed."
)


class Built(Struct, frozen=True):
    preparation: Preparation
    program: Path | None = None


class Builder:
    def __init__(
        self,
        rubric: Rubric,
        submission: Submission,
        toolchain: Toolchain,
        workspace: Workspace,
        debugging: tuple[str, ...] = ("-g1",),
    ) -> None:
        """`debugging` holds the compiler's last flags. Line numbers are all that grading needs."""
        self._debugging = debugging
        self._rubric, self._submission = rubric, submission
        self._language = rubric.languages[submission.language]
        self._toolchain, self._workspace = toolchain, workspace
        self._runtime = build_runtime(toolchain, workspace)
        self.provided = Provided(rubric, submission.language, submission.encoded_sources())
        sources = self.provided.sources()
        for_device = [
            each for each in sources if each.endswith(".cu") or _USES_CUDA.search(self.provided.files[each])
        ]
        self._for_host = [each for each in sources if each not in for_device]
        self._files = _sources(submission, self.provided, for_device) | {
            f"{HEADERS_FOLDER}/{name}": text for name, text in own_files("include").items()
        }

    def build(self) -> Built:
        """Raises RubricError if a file of the course's does not compile."""
        built = self._in_any_dialect()
        if not built.program and not built.preparation.needs_review:
            self.provided.blame(Compilation(False, built.preparation.compiler_output), self._compile_text)
        return built

    def _compile_text(self, text: str) -> Compilation:
        main = SourceFile(self._submission.main.path, f"#include <wb.h>\n{text}")
        alone = replace(self._submission, main=main, others=())
        built = Builder(self._rubric, alone, self._toolchain, self._workspace)._in_any_dialect()
        return Compilation(bool(built.program), built.preparation.compiler_output)

    def _in_any_dialect(self) -> Built:
        """If no dialect works, the one with the fewest errors is likeliest to be the student's."""
        attempts = []
        for dialect in _DIALECTS:
            try:
                attempts.append(attempt := self._attempt(dialect))
            except SubmissionError as error:
                return Built(Preparation(str(error)))
            # What looks unsupported may only need the further headers.
            if attempt.program or (attempt.preparation.needs_review and len(attempts) > 1):
                return attempt
            if not _DEPENDS_ON_DIALECT.search(attempt.preparation.compiler_output):
                break
        return min(attempts, key=lambda each: each.preparation.compiler_output.count(" error: ") or math.inf)

    def _attempt(self, dialect: tuple[str, ...]) -> Built:
        flags = [*dialect, *self._language.flags, *_QUIET, *self.provided.flags]
        folder = self._workspace.new_folder(self._files)
        expanded = self._toolchain.run([*flags, *_PREPROCESS, self._submission.main.path], folder)
        if not expanded.succeeded:
            return self._failure(expanded, [])
        tokens = Tokens((folder / "grader_expanded.ii").read_text("utf-8", "replace"))
        if uses := list(unsupported.uses_in_kernels(tokens)):
            return self._for_review(uses + unsupported.uses_by_name(tokens), "")

        theirs = self.provided.objects(self._for_host, (), self._toolchain, self._workspace)
        if isinstance(theirs, Compilation):
            return self._failure(theirs, [])
        files = theirs | {
            "grader_program.ii": rewritten(tokens).encode(),
            "grader_runtime.o": self._runtime.object_code,
        }
        folder = self._workspace.new_folder(self._files | files)
        options = [*flags, *_AS_A_DEVICE, *self._runtime.flags, *self._debugging]
        compiled = self._toolchain.run([*options, "-c", "grader_program.ii"], folder)
        compiled = Compilation(compiled.succeeded, _OWN_PREFIX.sub("", expanded.output + compiled.output))
        if not compiled.succeeded:
            return self._failure(compiled, unsupported.uses_by_name(tokens))
        objects = ["grader_program.o", "grader_runtime.o"]
        if sys.platform == "darwin":  # It runs constructors in this order, whatever their priority.
            objects.reverse()
        # At a fixed address, so that an address in the running program is one in its file.
        linked = self._toolchain.run(
            [*FIXED_ADDRESS, *objects, *theirs, "-o", "grader_program", *self.provided.link_flags(folder)],
            folder,
        )
        if not linked.succeeded:
            return self._failure(linked, [])
        notes = () if CHECK_ACCESSES in self._runtime.flags else (_UNCHECKED,)
        preparation = Preparation("", compiled.output, compiled.warnings(self._submission), notes)
        return Built(preparation, folder / "grader_program")

    def _failure(self, compilation: Compilation, uses: list[unsupported.Use]) -> Built:
        submission, headers = self._submission, b"".join(own_files("include").values()).decode()
        errors = self._students_errors(compilation)
        if uses := uses or list(unsupported.uses_among_errors(errors, headers)):
            return self._for_review(uses, compilation.output)
        problem = compilation.problem(submission, errors)
        return Built(Preparation(problem, compilation.output, compilation.warnings(submission) + errors))

    def _students_errors(self, compilation: Compilation) -> tuple[Finding, ...]:
        """An error inside one of our templates belongs to the student's line that uses the template."""
        submission, errors = self._submission, compilation.errors(self._submission)
        own = {file.path for file in submission.sources}
        if errors and errors[0].file not in own:
            places = _REQUIRED_FROM.findall(compilation.output)
            found = (submission.finding(file, int(line), errors[0].message) for file, line in places)
            errors = (*list(filter(None, found))[:1], *errors)
        return tuple(error for error in errors if error.file in own)

    def _for_review(self, uses: list[unsupported.Use], output: str) -> Built:
        found = (
            self._submission.finding(use.file, use.line, f"Not supported: {use.feature}.") for use in uses
        )
        notes = tuple(dict.fromkeys(filter(None, found)))[:10]
        return Built(Preparation(unsupported.explanation(uses), output, notes=notes, needs_review=True))


def rewritten(tokens: Tokens) -> str:
    for rewrite in (rewrite_declarations, rewrite_casts, rewrite_memory_calls, rewrite_launches):
        rewrite(tokens)
    return tokens.edited()


def _sources(submission: Submission, provided: Provided, theirs: list[str]) -> dict[str, bytes]:
    """Further .cu files that nothing includes are added to the end of the main one, to make one unit."""
    files = {path: each for path, each in provided.files.items() if PurePosixPath(path).name != "wb.h"}
    code = (path for path in files if PurePosixPath(path).suffix in _CODE or path == submission.main.path)
    texts = {path: with_our_headers(files[path].decode(errors="replace"), set(files)) for path in code}
    included = {PurePosixPath(name).name for text in texts.values() for name in scan.included_names(text)}
    own = (each.path for each in submission.others if each.path.endswith(".cu"))
    for path in [*(each for each in own if not provided.replaces(each)), *theirs]:
        if PurePosixPath(path).name not in included:
            texts[submission.main.path] += f'\n#include "{path}"\n'
    return files | {path: text.encode("utf-8", "replace") for path, text in texts.items()}
