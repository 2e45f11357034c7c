# What `nlp.add_pipe("paxflow")` runs: all of the default pipeline that comes after the parser.
steps:
  - use: negation
  - use: pax
inputs: [Token, Sentence, Dependency]
