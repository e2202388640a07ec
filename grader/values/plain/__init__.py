"""Plain data: what Python code returns, as bytes that cross the boundary, compared and shown."""
