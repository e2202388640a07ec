"""`grader review`: a local page on which staff finish marking a class."""
