"""The adapters from each parser's labels to the clause graph."""

from typing import Literal

from paxflow.components.english.graph import Rel
from paxflow.components.english.schemes import (
    ctakes,
    link,
    minipar,
    munpex,
    penn,
    rasp,
    spacy,
    stanford,
    supple,
    ud,
)
from paxflow.components.english.schemes.scheme import Scheme

SchemeName = Literal[
    "auto", "spacy", "ud", "stanford", "ctakes", "minipar", "rasp", "supple", "munpex", "penn",
    "xip", "link",
]  # fmt: skip

# Where labels fit several of these equally well, the first is taken.
SCHEMES = {
    "ud": Scheme.from_table("ud.toml", ud.REWRITES),
    "spacy": Scheme.from_table("spacy.toml", spacy.REWRITES),
    "stanford": Scheme.from_table("stanford.toml", stanford.REWRITES),
    "ctakes": Scheme.from_table("ctakes.toml", ctakes.REWRITES),
    "rasp": Scheme.from_table("rasp.toml", rasp.REWRITES),
    "munpex": Scheme.from_table("munpex.toml", munpex.REWRITES),
    "minipar": Scheme.from_table("minipar.toml", minipar.REWRITES),
    "supple": Scheme.from_table("supple.toml", supple.REWRITES),
    "xip": Scheme.from_table("xip.toml", [ud.fixed_expression]),
    "link": Scheme.from_table("link.toml", link.REWRITES),
}

# The head rules label a tree's words with the clause graph's own relations.
PENN = Scheme({relation.value: relation for relation in Rel.__members__.values()}, penn.REWRITES)
