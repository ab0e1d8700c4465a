"""Panels that several frames share. Each draws itself in a rectangle that the frame gives it."""
