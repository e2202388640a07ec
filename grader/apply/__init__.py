"""Running a reference or a submission on the user's own picture."""
