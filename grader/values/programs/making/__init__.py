"""Makes cases and their gold from the reference."""
