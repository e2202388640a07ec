"""An autograder that makes its tests from a reference solution and a YAML rubric."""
