"""Finding the stages of a computation in a program's buffers."""
