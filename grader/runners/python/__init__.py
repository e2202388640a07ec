"""Python modules. `worker`, and all that it imports, runs confined; the rest runs in the grader."""
