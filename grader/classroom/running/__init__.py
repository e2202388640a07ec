"""Grading each student's work, on this machine's cores or on a cluster."""
