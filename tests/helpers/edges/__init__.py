"""The limits that each statement gives for its inputs, by the exercise's name."""

from edges import chapters_01_to_06, chapters_07_to_12

EDGES = chapters_01_to_06.EDGES | chapters_07_to_12.EDGES
