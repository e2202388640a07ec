"""The kind of an entry of `programs`. A case is one run: arguments, input and files, and what comes out."""
