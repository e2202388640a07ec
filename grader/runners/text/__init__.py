"""Runs the entries of `programs`, in Python, C and C++."""
