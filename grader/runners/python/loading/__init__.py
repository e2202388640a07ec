"""Loads a student's module in the worker, in spite of what its script does."""
