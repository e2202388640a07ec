"""What the text of a course's C headers says."""
