"""Follows a picture through a student's function, without running it. `trace.py` is the way in."""
