"""Huffman's algorithm, as a forest that shrinks to one tree. Start with stepper.py."""
