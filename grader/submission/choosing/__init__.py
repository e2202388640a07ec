"""Which of a student's files are graded: the main one, and those that go with it."""
