"""Whose fault a failure is: the student's or the machine's."""
