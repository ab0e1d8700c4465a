"""Any file taken apart: where its bits went, and its codes. Start reading at stepper.py."""
