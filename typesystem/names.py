"""The full names of the types that the framework itself uses, and UIMA's naming rule."""

import re

TOP = "uima.cas.TOP"
SOFA = "uima.cas.Sofa"
ANNOTATION = "uima.tcas.Annotation"
DOCUMENT_ANNOTATION = "uima.tcas.DocumentAnnotation"
FS_ARRAY = "uima.cas.FSArray"
STRING = "uima.cas.String"
STRING_ARRAY = "uima.cas.StringArray"

_DKPRO = "de.tudarmstadt.ukp.dkpro.core.api"
TOKEN = f"{_DKPRO}.segmentation.type.Token"
SENTENCE = f"{_DKPRO}.segmentation.type.Sentence"
TOKEN_FORM = f"{_DKPRO}.segmentation.type.TokenForm"
SURFACE_FORM = f"{_DKPRO}.segmentation.type.SurfaceForm"
LEMMA = f"{_DKPRO}.segmentation.type.Lemma"
POS = f"{_DKPRO}.lexmorph.type.pos.POS"
MORPHOLOGY = f"{_DKPRO}.lexmorph.type.morph.MorphologicalFeatures"
DEPENDENCY = f"{_DKPRO}.syntax.type.dependency.Dependency"
DEPENDENCY_ROOT = f"{_DKPRO}.syntax.type.dependency.ROOT"
CONSTITUENT = f"{_DKPRO}.syntax.type.constituent.Constituent"
CHUNK = f"{_DKPRO}.syntax.type.chunk.Chunk"
NAMED_ENTITY = f"{_DKPRO}.ner.type.NamedEntity"
COREFERENCE_CHAIN = f"{_DKPRO}.coref.type.CoreferenceChain"
COREFERENCE_LINK = f"{_DKPRO}.coref.type.CoreferenceLink"
METADATA = f"{_DKPRO}.metadata.type.DocumentMetaData"
TAGSET = f"{_DKPRO}.metadata.type.TagsetDescription"

PAS = "paxflow.type.Pas"
ARGUMENT = "paxflow.type.Argument"
NOUN_PHRASE = "paxflow.type.NounPhrase"
NEGATION = "paxflow.type.Negation"
STEP = "paxflow.type.Step"
GATE_DOCUMENT = "paxflow.type.GateDocument"
GATE_ANNOTATION = "paxflow.type.GateAnnotation"
GATE_RELATION = "paxflow.type.GateRelation"
CONLLU_SENTENCE = "paxflow.type.ConlluSentence"
CONLLU_WORD = "paxflow.type.ConlluWord"

LAYER_NAMESPACE = "paxflow.layer"

_IDENTIFIER = re.compile(r"[^\W\d_]\w*")


def is_identifier(name: str) -> bool:
    """UIMA's rule for a feature name, or one part of a type name."""
    return _IDENTIFIER.fullmatch(name) is not None and name.isidentifier()


def is_type_name(name: str) -> bool:
    return all(is_identifier(part) for part in name.split("."))


def short_name(name: str) -> str:
    return name.rpartition(".")[2]


def is_ours(name: str) -> bool:
    """Whether a type is one that paxflow defines or makes, and that no host knows unaided."""
    return name.startswith("paxflow.")
