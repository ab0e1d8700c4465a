"""The start of a real DEFLATE block, taken apart. Start reading at stepper.py."""
