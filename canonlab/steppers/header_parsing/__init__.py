"""The parsing of a header, one field at a time. Start reading at stepper.py."""
