"""Many edits of C or C++ in one binary."""
