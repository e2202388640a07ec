"""Sending any picture through an assignment's functions."""
