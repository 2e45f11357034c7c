"""Documents in the shape of Apache cTAKES's types, which share nothing with DKPro Core's."""

import re

import cassis

from paxflow.typesystem.layer import Layer

SYNTAX = "org.apache.ctakes.typesystem.type.syntax"
SENTENCE = "org.apache.ctakes.typesystem.type.textspan.Sentence"
TOKEN, NODE = f"{SYNTAX}.BaseToken", f"{SYNTAX}.ConllDependencyNode"

TEXT = "The scan\nshowed no fracture. Aspirin relieved the pain."
# Each word's tag, lemma, head and label.
PARSES = [
    "DT/the/2/det NN/scan/3/nsubj VBD/show/0/root DT/no/5/det NN/fracture/3/dobj ././3/punct",
    "NN/aspirin/2/nsubj VBD/relieve/0/root DT/the/4/det NN/pain/2/dobj ././2/punct",
]


def typesystem():
    types = cassis.TypeSystem()
    types.create_type(SENTENCE)
    types.create_feature(types.create_type(TOKEN), "partOfSpeech", "uima.cas.String")
    types.create_type(f"{SYNTAX}.NewlineToken", TOKEN)
    word = types.create_type(f"{SYNTAX}.WordToken", TOKEN)
    types.create_feature(word, "canonicalForm", "uima.cas.String")
    node = types.create_type(NODE)
    types.create_feature(node, "id", "uima.cas.Integer")
    types.create_feature(node, "head", node)
    for name in ("lemma", "postag", "deprel"):
        types.create_feature(node, name, "uima.cas.String")
    return types


def document():
    """Line breaks are tokens, and each sentence's tree hangs from a node that spans all of it."""
    cas = cassis.Cas(typesystem(), sofa_string=TEXT)
    sentences, words, breaks, nodes = (
        Layer(cas, cas.typesystem.get_type(name))
        for name in (SENTENCE, f"{SYNTAX}.WordToken", f"{SYNTAX}.NewlineToken", NODE)
    )
    breaks.add(TEXT.index("\n"), TEXT.index("\n") + 1)
    spans = (found.span() for found in re.finditer(r"\w+|\.", TEXT))
    for parse in PARSES:
        rows = [(next(spans), *word.split("/")) for word in parse.split()]
        sentence = sentences.add(rows[0][0][0], rows[-1][0][1])
        tree = [nodes.add(sentence.begin, sentence.end, id=0)]
        for span, tag, lemma, _, label in rows:
            words.add(*span, partOfSpeech=tag, canonicalForm=lemma)
            tree.append(nodes.add(*span, id=len(tree), lemma=lemma, postag=tag, deprel=label))
        for node, (*_, head, _) in zip(tree[1:], rows, strict=True):
            node.head = tree[int(head)]
    return cas
