"""Finds the line at fault, by trying small edits of a submission until one passes every public case."""
