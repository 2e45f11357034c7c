# Findings in clinical notes, with negation and other context.
# Each is flagged as negated, uncertain, hypothetical, historical or family.
# Name your terms with --set gazetteer.lists=FILE.
output: Term
steps:
  - use: tokenizer
  - use: spacy
    with: {model: en_core_web_sm}
  - use: sections
  - use: gazetteer
  - use: context
