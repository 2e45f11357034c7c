# `default` with named entities and coreference, so that arguments have a type and a referent.
# For `-f graphml` and `-f turtle`. `graph-accurate` is the same with our neural parser.
steps:
  - use: tokenizer
  - use: spacy
    with: {model: en_core_web_sm, entities: true}
  - use: np-chunker
  - use: negation
  - use: coreference
  - use: pax
