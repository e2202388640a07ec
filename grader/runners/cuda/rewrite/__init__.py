"""Turns CUDA into C++. No edit adds or removes a line, so every line number stays the student's."""
