"""tree-sitter's parsers. Recovering from errors can take them quadratic time, so `rehearse` comes first."""

from functools import cache

from tree_sitter import Language, Parser, Tree


def tree_of(data: bytes, plain_c: bool) -> Tree:
    return Parser(_language(plain_c)).parse(data)


def rehearse(data: bytes, plain_c: bool) -> None:
    """For `within_limits`, which cannot hand back a tree."""
    tree_of(data, plain_c)


@cache
def _language(plain_c: bool) -> Language:
    if plain_c:
        import tree_sitter_c

        return Language(tree_sitter_c.language())
    import tree_sitter_cpp

    return Language(tree_sitter_cpp.language())
