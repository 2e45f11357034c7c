# Structures by spaCy's parser, whatever `default` may use.
steps:
  - use: tokenizer
  - use: spacy
  - use: np-chunker
  - use: negation
  - use: pax
