"""From arrays to the figures of a result."""
