"""Tests a rubric: right solutions must earn its points, and wrong ones must lose them."""
