"""Question answering over a parsed corpus, after Joost (Bouma 2006)."""
