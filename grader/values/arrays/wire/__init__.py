"""Arrays on their way to and from a student's code, in each language."""
