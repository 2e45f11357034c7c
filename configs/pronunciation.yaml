# Each word's phonemes in IPA, by --language en or nl.
output: Pronunciation
steps:
  - use: tokenizer
  - use: pronunciation
