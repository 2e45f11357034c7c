"""The full names of the types that the framework itself uses, and UIMA's naming rule."""

import re

ANNOTATION = "uima.tcas.Annotation"
DOCUMENT_ANNOTATION = "uima.tcas.DocumentAnnotation"
FS_ARRAY = "uima.cas.FSArray"
STRING = "uima.cas.String"
STRING_ARRAY = "uima.cas.StringArray"

_DKPRO = "de.tudarmstadt.ukp.dkpro.core.api"
TOKEN = f"{_DKPRO}.segmentation.type.Token"
SENTENCE = f"{_DKPRO}.segmentation.type.Sentence"
LEMMA = f"{_DKPRO}.segmentation.type.Lemma"
POS = f"{_DKPRO}.lexmorph.type.pos.POS"
DEPENDENCY = f"{_DKPRO}.syntax.type.dependency.Dependency"
DEPENDENCY_ROOT = f"{_DKPRO}.syntax.type.dependency.ROOT"
CONSTITUENT = f"{_DKPRO}.syntax.type.constituent.Constituent"
NAMED_ENTITY = f"{_DKPRO}.ner.type.NamedEntity"
METADATA = f"{_DKPRO}.metadata.type.DocumentMetaData"
TAGSET = f"{_DKPRO}.metadata.type.TagsetDescription"

PAS = "paxflow.type.Pas"
ARGUMENT = "paxflow.type.Argument"
NOUN_PHRASE = "paxflow.type.NounPhrase"
NEGATION = "paxflow.type.Negation"
STEP = "paxflow.type.Step"

LAYER_NAMESPACE = "paxflow.layer"

_IDENTIFIER = re.compile(r"[^\W\d_]\w*")


def is_identifier(name: str) -> bool:
    """UIMA's rule for a feature name, or one part of a type name."""
    return _IDENTIFIER.fullmatch(name) is not None


def is_type_name(name: str) -> bool:
    return all(is_identifier(part) for part in name.split("."))


def short_name(name: str) -> str:
    return name.rpartition(".")[2]
