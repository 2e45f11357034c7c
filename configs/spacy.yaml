# English text to predicate-argument structures, parsed by spaCy, whatever `default` may use.
steps:
  - use: tokenizer
  - use: spacy
  - use: np-chunker
  - use: negation
  - use: pax
