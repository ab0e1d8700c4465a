"""People's text, tables of weights and codebooks, read as they are really saved and typed."""
