"""The kind of case that is a few lines of Python, whose bare expressions give plain data."""
