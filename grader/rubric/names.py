"""The names that a piece of Python needs from outside."""

import symtable


def free_names(source: str) -> list[str]:
    """Those that it reads and never binds. Raises SyntaxError."""
    top = symtable.symtable(source, "<example>", "exec")
    tables, read = [top], set()
    for table in tables:
        tables += table.get_children()
        read |= {each.get_name() for each in table.get_symbols() if each.is_referenced() and each.is_global()}
    bound = {each.get_name() for each in top.get_symbols() if each.is_assigned() or each.is_imported()}
    return sorted(read - bound)
