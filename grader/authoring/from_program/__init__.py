"""Makes an assignment from a program that reads and prints."""
