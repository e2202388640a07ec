"""Rubrics: from YAML to a frozen, typed model."""
