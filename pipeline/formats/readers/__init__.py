"""The input formats, one module for each."""
