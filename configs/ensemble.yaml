# Structures by a vote among several parsers.
# spaCy, our neural parser and the rule grammar always run. Each of the others is skipped, with a
# warning, if it is not installed.
steps:
  - use: tokenizer
  - use: spacy
  - use: np-chunker
  - use: negation
  - {id: pax-spacy, use: pax, writes: {pas: SpacyPas}}

  - use: biaffine
    writes: {pos: BiaffinePos, lemmas: BiaffineLemma, dependencies: BiaffineDependency}
  - id: pax-biaffine
    use: pax
    reads: {pos: BiaffinePos, lemmas: BiaffineLemma, dependencies: BiaffineDependency}
    writes: {pas: BiaffinePas}

  - use: rules
    writes: {dependencies: RulesDependency}
  - id: pax-rules
    use: pax
    reads: {dependencies: RulesDependency}
    writes: {pas: RulesPas}

  - use: sift
    optional: true
    with: {entities: false}
    writes: {pos: SiftPos, constituents: SiftConstituent}
  - id: pax-sift
    use: pax
    reads: {pos: SiftPos, constituents: SiftConstituent}
    writes: {pas: SiftPas}

  - use: link-grammar
    optional: true
    writes: {dependencies: LinkDependency}
  - id: pax-link-grammar
    use: pax
    reads: {dependencies: LinkDependency}
    writes: {pas: LinkPas}

  - use: stanza
    optional: true
    with: {trees: false}
    writes: {pos: StanzaPos, lemmas: StanzaLemma, dependencies: StanzaDependency}
  - id: pax-stanza
    use: pax
    reads: {pos: StanzaPos, lemmas: StanzaLemma, dependencies: StanzaDependency}
    writes: {pas: StanzaPas}

  - use: vote
    reads: {candidates: [BiaffinePas, SpacyPas, RulesPas, SiftPas, LinkPas, StanzaPas]}
