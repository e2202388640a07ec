"""Lines for a student to paste, which show a failure without the grader."""
