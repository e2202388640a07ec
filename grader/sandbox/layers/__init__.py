"""The layers of confinement, which a new process applies to itself."""
