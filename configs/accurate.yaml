# Structures by our neural parser: more accurate, and slower.
# Needs nothing beyond `pip install`.
steps:
  - use: tokenizer
  - use: biaffine
  - use: np-chunker
  - use: negation
  - use: pax
