"""Edits of Python, tried without a new worker where that can be done."""
