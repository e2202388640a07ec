"""A run of the reference as a handout shows it."""

from msgspec.structs import replace

from grader.values.programs.model import Given, Ran, text_of
from grader.values.programs.shell import shell_lines


def transcript(given: Given, ran: Ran, start: str) -> tuple[str, str]:
    """The command, and what the terminal then shows.

    Each line is typed after its prompt. Without prompts, lines would look like output, so they are piped.
    """
    lines, ends = given.stdin.splitlines(), [end for _, end in ran.reads]
    prompts = [ran.output[begin:end] for begin, end in zip([0, *ends], ends, strict=False)]
    if ran.met_the_end or not 0 < len(ends) <= len(lines) or any(each[-1:] in b"\n" for each in prompts):
        return shell_lines(given, start), text_of(ran.output).rstrip()
    typed = b"".join(prompt + line + b"\n" for prompt, line in zip(prompts, lines, strict=False))
    return shell_lines(replace(given, stdin=b""), start), text_of(typed + ran.output[ends[-1] :]).rstrip()
