"""What the pattern of wrong values says, and the smallest part of an input that shows it."""
