"""Running a process confined and within limits. Each layer is a module."""
