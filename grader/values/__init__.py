"""The kinds of value. Each knows how to generate, send, compare, shrink and show its own."""
