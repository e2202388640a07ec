"""Who handed in what, and whose row in the gradebook that is. Nothing here grades."""
