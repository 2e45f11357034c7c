steps:
  - use: tokenizer
  - use: spacy
  - use: negation
  - {id: pax-spacy, use: pax, writes: {pas: SpacyPas}}
  - {use: rules, writes: {dependencies: RulesDependency}}
  - {id: pax-rules, use: pax, reads: {dependencies: RulesDependency}, writes: {pas: RulesPas}}
  - {use: vote, reads: {candidates: [SpacyPas, RulesPas]}}
