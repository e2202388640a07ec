"""A result in the format of each platform. Each is drawn from the student's view, whichever it is given."""
