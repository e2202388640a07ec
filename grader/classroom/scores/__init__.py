"""From the grader's points to a student's score: overrides, lateness, and the table of them all."""
