"""Notes whose mentions are marked in the text, as `{fever|negated}` or, with no flag, `{cough}`."""

import re

import paxflow
from paxflow.typesystem.document import new_document
from paxflow.typesystem.layer import Layer, select
from paxflow.typesystem.lookup import find_type

FLAGS = ("negated", "uncertain", "hypothetical", "historical", "family")
GOLD = "paxflow.evaluation.context:GoldMentions"

_MENTION = re.compile(r"\{([^}|]+)\|?([^}]*)\}")


def load_with_mentions(*steps):
    return paxflow.load([GOLD, "tokenizer", *steps])


def document(marked, pipeline):
    cas = new_document(_MENTION.sub(r"\1", marked), pipeline.typesystem)
    terms = Layer(cas, find_type("Term", cas.typesystem))
    for found in _MENTION.finditer(marked):
        begin = len(_MENTION.sub(r"\1", marked[: found.start()]))
        terms.add(begin, begin + len(found[1]))
    return cas


def marked_text(cas):
    text = cas.sofa_string
    for term in reversed(select(cas, "Term")):
        flags = " ".join(flag for flag in FLAGS if getattr(term, flag))
        mention = "|".join(filter(None, (term.get_covered_text(), flags)))
        text = f"{text[: term.begin]}{{{mention}}}{text[term.end :]}"
    return text
