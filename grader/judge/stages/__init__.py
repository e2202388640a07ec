"""Finds the stages of a whole program among its buffers, when its final output is not right."""
