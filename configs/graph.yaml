# A knowledge graph: structures, entities and coreference.
# Arguments get a type and a referent, for `-f graphml` and `-f turtle`.
steps:
  - use: tokenizer
  - use: spacy
    with: {model: en_core_web_sm, entities: true}
  - use: np-chunker
  - use: negation
  - use: coreference
  - use: pax
