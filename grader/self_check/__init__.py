"""What a student runs in a released repository."""
