"""How a job's process comes to be, and what it is allowed to read."""
