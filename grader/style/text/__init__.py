"""Telling the student's own prose from the rest of a comment."""
