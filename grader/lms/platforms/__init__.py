"""A module for each platform that a class can come from."""
