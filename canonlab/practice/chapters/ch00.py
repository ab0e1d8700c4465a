"""The one check in chapter 00."""

from canonlab.practice.compare import letters
from canonlab.practice.exercise import Exercise, WrongAnswer, by_hand

# first_message: decode the bits 01100 by hand, with the tree for "banana".

FIRST_MESSAGE = by_hand(
    name="first_message",
    hints=[
        "Start at the root. Go left on a 0 and right on a 1 until you reach a leaf.",
        "The first leaf you reach is n, after 01. Go back to the root and carry on with 100.",
    ],
    right="nab",
    read=letters,
    known=[
        WrongAnswer(answer="ban", message="Read the bits from left to right."),
        WrongAnswer(answer="n", message="Go back to the root and read on."),
    ],
)

EXERCISES: list[Exercise] = [FIRST_MESSAGE]
