# English text to predicate-argument structures. Needs nothing beyond `pip install`.
steps:
  - use: tokenizer
  - use: spacy
    with: {model: en_core_web_sm}
  - use: np-chunker
  - use: negation
  - use: pax
