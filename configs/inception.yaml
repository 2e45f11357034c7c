# Structures as SemPred, to import into INCEpTION.
# It writes only types that INCEpTION has.
output: SemPred
steps:
  - use: tokenizer
  - use: spacy
    with: {model: en_core_web_sm}
  - use: negation
  - use: pax
  - use: sempred
  - use: keep-types
    with:
      # DKPro Core's types, INCEpTION's own, and a project's custom layers.
      packages: [de.tudarmstadt.ukp, org.dkpro, webanno.custom, custom]
