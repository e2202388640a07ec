"""From what the calls gave to a result."""
