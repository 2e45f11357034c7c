# Trees, entities, relations and structures (an extra).
# Needs `paxflow[sift]`. spaCy only adds the lemmas.
steps:
  - use: tokenizer
  - use: sift
  - use: spacy
    with: {parse: false}
  - use: np-chunker
  - use: negation
  - use: pax
