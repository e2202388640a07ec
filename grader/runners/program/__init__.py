"""Building and launching whole programs, and the runner of those that turn a picture into another."""
