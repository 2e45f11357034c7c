# Structures by Stanza's parser (an extra).
# Needs `paxflow[stanza]` and a model, which paxflow never downloads.
steps:
  - use: tokenizer
  - use: stanza
    with: {trees: false}
  - use: np-chunker
  - use: negation
  - use: pax
