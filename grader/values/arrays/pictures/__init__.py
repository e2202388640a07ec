"""Making, reading and writing pictures."""
