"""From a result to something to read."""
