"""What pyflakes says of a text, as plain data. It runs in `within_limits`."""

from grader.parsing.faulty_lines import tree_of


def flakes(text: str, builtins: tuple[str, ...]) -> list[tuple[int, str, str, tuple[str, ...]]]:
    """The line, class name, message and arguments of each remark, in the order of the lines."""
    from pyflakes import checker  # The grader's own process imports this module only to name the function.

    found = sorted(checker.Checker(tree_of(text), builtins=builtins).messages, key=lambda each: each.lineno)
    return [
        (each.lineno, type(each).__name__, each.message % each.message_args, _texts(each.message_args))
        for each in found
    ]


def _texts(arguments: object) -> tuple[str, ...]:
    return tuple(map(str, arguments if isinstance(arguments, tuple) else (arguments,)))
