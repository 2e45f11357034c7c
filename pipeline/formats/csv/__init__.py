"""CSV and TSV: collections of texts in, rows of results out."""
