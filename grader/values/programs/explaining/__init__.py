"""Says what is wrong with a run, and what the failing runs share."""
