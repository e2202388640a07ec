"""What stands in on Windows for limits, signals and pipes."""
