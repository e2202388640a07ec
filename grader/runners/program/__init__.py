"""Whole C++ programs: a picture in, flags, a picture out."""
