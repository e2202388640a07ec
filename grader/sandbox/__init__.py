"""Confinement and limits, one module for each mechanism."""
