# Structures by the Link Grammar parser (system packages).
# Needs liblink-grammar5 and link-grammar-dictionaries-en. spaCy only tags and lemmatises.
steps:
  - use: tokenizer
  - use: spacy
    with: {parse: false}
  - use: link-grammar
  - use: np-chunker
  - use: negation
  - use: pax
