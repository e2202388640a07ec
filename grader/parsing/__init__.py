"""A student's text as a syntax tree, within limits and in spite of syntax errors."""
