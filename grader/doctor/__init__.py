"""Finds out whether this machine grades right, and says how to fix it if not."""
