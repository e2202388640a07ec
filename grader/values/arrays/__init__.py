"""Pictures and other arrays of numbers, with declared types and shapes."""
