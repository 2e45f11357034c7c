# English text to predicate-argument structures, by our own neural parser. It is more accurate than
# `default` and slower, and needs nothing beyond `pip install`.
steps:
  - use: tokenizer
  - use: biaffine
  - use: np-chunker
  - use: negation
  - use: pax
