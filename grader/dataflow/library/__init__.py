"""What the functions of Python, numpy and C's library do to the flow of data."""
