"""Plays the learner's own function, a line at a time. Start with `stepper.py`."""
