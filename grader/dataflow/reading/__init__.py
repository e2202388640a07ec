"""Reads Python's syntax tree into the graph."""
