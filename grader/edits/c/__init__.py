"""Edits of C and C++, found in a tree-sitter tree. Macros are not expanded."""
