"""What a student's code expects around it: a screen, a keyboard, a debugger, more processes."""
