"""Says what is wrong with a result, and knows the same mistake again."""
