# Structures by a rule grammar that you can edit.
# spaCy only tags and lemmatises.
steps:
  - use: tokenizer
  - use: spacy
    with: {parse: false}
  - use: rules
  - use: np-chunker
  - use: negation
  - use: pax
