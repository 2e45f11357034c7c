# Predicate-argument structures from English text.
# Needs nothing beyond `pip install`.
steps:
  - use: tokenizer
  - use: spacy
    with: {model: en_core_web_sm}
  - use: np-chunker
  - use: negation
  - use: pax
