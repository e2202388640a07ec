"""Small edits of source code. Mutants of a reference and repairs of a submission are both made of them."""
