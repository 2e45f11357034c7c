steps:
  - use: tokenizer
  - use: spacy
  - {use: gazetteer, with: {lists: [company.txt]}}
  - {use: rules, with: {grammar: deals.xip}}
  - use: negation
  - use: pax
