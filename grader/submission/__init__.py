"""Finding and reading a student's files."""
