"""`kernel<<<grid, block>>>(a, b)` becomes a call of `launch`, with its parts in the same order."""

from grader.runners.cuda.rewrite.tokens import Tokens

_NULLS = ("0", "__null")


def rewrite_launches(tokens: Tokens) -> None:
    """A launch that is not well formed is left for the compiler to refuse."""
    for opening in find_launches(tokens):
        ends = (index for index in tokens.level(opening + 3) if tokens[index] in (">", ";"))
        closing = next((i for i in ends if tokens[i] == ";" or tokens.spell(i, ">", ">", ">", "(")), None)
        if closing is not None and tokens[closing] == ">":
            _rewrite(tokens, opening, closing)


def find_launches(tokens: Tokens) -> list[int]:
    return [i for i in tokens.find("<") if tokens.spell(i, "<", "<", "<") and tokens[i - 1] != "operator"]


def _rewrite(tokens: Tokens, opening: int, closing: int) -> None:
    start, bracket = _start_of_kernel(tokens, opening), closing + 3
    name = "".join(tokens[index] for index in range(start, opening) if '"' not in tokens[index])
    parameters, arguments = _forwarding(tokens, bracket)
    for index in (opening + 1, opening + 2, closing + 1, closing + 2):
        tokens.replace(index, "")
    lambda_head = f'[=]({parameters}) __attribute__((no_sanitize("thread")))'
    tokens.prepend(start, f' grader_cuda::launch("{name}", {lambda_head} {{ ')
    tokens.replace(opening, f"({arguments}); }}, grader_cuda::Configuration(")
    tokens.replace(closing, ")")
    tokens.replace(bracket, "" if tokens[bracket + 1] == ")" else ",")


def _start_of_kernel(tokens: Tokens, opening: int) -> int:
    """Walks back over such as `kernels::blur<float, 3>`, `table[i]` or `(*pointer)`."""
    index = opening - 1
    while index > 0:
        if tokens[index] == ">":
            index = _start_of_template_arguments(tokens, index) - 1
        elif tokens[index] == "]":
            index = tokens.partner(index) - 1
        elif tokens[index] == ")":
            return tokens.partner(index)
        elif tokens[index - 1] not in ("::", ".", "->"):
            return index
        elif tokens[index - 2] in (";", "{", "}", ")", ":", "else"):
            return index - 1
        else:
            index -= 2
    return 0


def _start_of_template_arguments(tokens: Tokens, index: int) -> int:
    depth = 0
    while index > 0 and tokens[index] != ";":
        depth += {">": 1, "<": -1}.get(tokens[index], 0)
        if depth == 0:
            break
        index = min(index, tokens.partner(index)) - 1
    return index


def _forwarding(tokens: Tokens, bracket: int) -> tuple[str, str]:
    """The lambda's parameters, and what it gives the kernel. Only as a literal is 0 or NULL a pointer."""
    level = list(tokens.level(bracket + 1))
    starts = [bracket + 1, *(index + 1 for index in level if tokens[index] == ",")]
    nulls = {start for start in starts if tokens[start] in _NULLS and tokens[start + 1] in (",", ")")}
    commas_may_mislead = any(tokens[index] == "<" for index in level) and any(
        tokens[index] == ">" for index in level
    )
    if not nulls or commas_may_mislead:
        return "auto... grader_arguments", "grader_arguments..."
    parameters = ("auto" if start in nulls else f"auto grader_{start}" for start in starts)
    arguments = (tokens[start] if start in nulls else f"grader_{start}" for start in starts)
    return ", ".join(parameters), ", ".join(arguments)
