"""The entries of `programs`: what each is run with, and which files make it."""
