# English text to predicate-argument structures, parsed by rules. spaCy only tags and lemmatises.
steps:
  - use: tokenizer
  - use: spacy
    with: {parse: false}
  - use: rules
  - use: np-chunker
  - use: negation
  - use: pax
