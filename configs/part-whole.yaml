# Parts and their wholes.
# For another relation, add --set patterns.model=FILE.
steps:
  - use: tokenizer
  - use: spacy
    with: {model: en_core_web_sm}
  - use: patterns
