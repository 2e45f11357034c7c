# English text to a glossary: the sentences that define a term, with the term and its hypernym.
output: Definition
steps:
  - use: tokenizer
  - use: spacy
    with: {model: en_core_web_sm}
  - use: definitions
