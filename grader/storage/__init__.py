"""Reading and writing the grader's files: their text, their versions, and the cache."""
