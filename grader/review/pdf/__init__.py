"""Showing a PDF that a student handed in."""
