"""Entries with no `parameters`: what the reference's own text says of a function, a class or a variable."""
