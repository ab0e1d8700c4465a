"""The course's steppers and playgrounds. Each file or folder holds one whole topic."""
