"""The adapters from each parser's labels to the clause graph."""

from paxflow.components.english.schemes import spacy, ud
from paxflow.components.english.schemes.scheme import Scheme

SCHEMES = {
    "spacy": Scheme.from_table("spacy.toml", spacy.REWRITES),
    "ud": Scheme.from_table("ud.toml", ud.REWRITES),
}
