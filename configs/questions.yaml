# A parsed corpus for `paxflow ask` to answer from.
# It is `graph` with definitions. Write it to a folder with -o.
steps:
  - use: tokenizer
  - use: spacy
    with: {model: en_core_web_sm, entities: true}
  - use: np-chunker
  - use: negation
  - use: coreference
  - use: definitions
  - use: pax
