"""C and C++, rewritten as Python's syntax tree so that one reader serves every language."""
