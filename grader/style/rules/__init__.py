"""One module for each rule, with a `check(code, settings) -> Verdict`."""
