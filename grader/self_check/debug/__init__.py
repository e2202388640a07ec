"""Running one failing case in a debugger. The code runs unconfined, so this is for its author only."""
