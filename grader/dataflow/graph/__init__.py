"""The graph of values, and the steps that add to it: arithmetic, reads, writes and loops."""
