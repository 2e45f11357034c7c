# Like `graph`, with our neural parser: more accurate, slower.
# spaCy only finds the entities.
steps:
  - use: tokenizer
  - use: biaffine
  - use: spacy
    with: {model: en_core_web_sm, parse: false, entities: true}
  - use: np-chunker
  - use: negation
  - use: coreference
  - use: pax
