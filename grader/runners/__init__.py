"""Calling a student's functions, in each language."""
