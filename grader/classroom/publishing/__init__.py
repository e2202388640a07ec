"""What a run writes about the whole class, for staff and for the platform."""
