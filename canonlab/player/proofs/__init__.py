"""What every animated proof shares: formulas, lines, the frame, and the record of a theorem."""
