"""Drawing values from domains, aimed at boundaries, and making them smaller again.

The same seed gives the same values for good: only `random.random` is used, whose stream Python fixes.
"""
