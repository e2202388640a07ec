"""Entries with declared `parameters`: pictures and arrays, in every language."""
