"""Python modules. `runner` and `messages` run in the grader; the rest runs in the worker."""
