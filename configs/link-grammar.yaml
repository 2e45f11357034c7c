# English text to predicate-argument structures, parsed by Link Grammar. spaCy only tags and
# lemmatises. Needs the system packages liblink-grammar5 and link-grammar-dictionaries-en.
steps:
  - use: tokenizer
  - use: spacy
    with: {parse: false}
  - use: link-grammar
  - use: np-chunker
  - use: negation
  - use: pax
