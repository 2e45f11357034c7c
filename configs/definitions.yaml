# A glossary: defining sentences, with term and hypernym.
output: Definition
steps:
  - use: tokenizer
  - use: spacy
    with: {model: en_core_web_sm}
  - use: definitions
