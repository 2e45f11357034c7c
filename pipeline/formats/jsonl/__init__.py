"""JSON Lines: collections of texts in, rows of results out."""
