"""Finds out why a function fails. Start with `explaining.py`."""
