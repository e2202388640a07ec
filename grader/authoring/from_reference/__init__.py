"""`grader new --reference`: a whole assignment from one solution."""
