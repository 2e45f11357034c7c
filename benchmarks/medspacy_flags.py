"""medspaCy's flags for given mentions. Usage: python medspacy_flags.py GOLD OUT

It runs in an environment of its own, and `clinical.py` calls it. GOLD is JSON, a list of
`[text, spans]`. OUT gets each span's flags, and the seconds that the documents took.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import medspacy
from loguru import logger
from spacy.language import Language

ATTRIBUTES = {
    "negated": "is_negated",
    "uncertain": "is_uncertain",
    "hypothetical": "is_hypothetical",
    "historical": "is_historical",
    "family": "is_family",
}


@Language.component("gold_mentions")
def gold_mentions(doc: Any) -> Any:
    spans = (
        doc.char_span(*span, "TERM", alignment_mode="expand") for span in doc.user_data["gold"]
    )
    doc.user_data["spans"] = spans = list(spans)
    doc.spans["medspacy_spans"] = [span for span in spans if span]
    return doc


def load(sections: bool) -> Any:
    """The default rules. The mentions are a span group, since the kit's overlap."""
    nlp = medspacy.load(medspacy_enable=["medspacy_tokenizer", "medspacy_pyrush"])
    nlp.add_pipe("gold_mentions")
    nlp.add_pipe("medspacy_context", config={"input_span_type": "group"})
    if sections:
        nlp.add_pipe("medspacy_sectionizer", config={"input_span_type": "group"})
    return nlp


def flags(nlp: Any, text: str, spans: list[list[int]]) -> list[list[str]]:
    doc = nlp.make_doc(text)
    doc.user_data["gold"] = spans
    return [
        [flag for flag, name in ATTRIBUTES.items() if span and getattr(span._, name)]
        for span in nlp(doc).user_data["spans"]
    ]


if __name__ == "__main__":
    logger.remove()  # its sentence splitter logs each token
    documents = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
    results = {}
    for name, sections in ("medspaCy", False), ("medspaCy with sections", True):
        nlp = load(sections)
        flags(nlp, *documents[0])
        started = time.process_time()
        found = [flags(nlp, text, spans) for text, spans in documents]
        results[name] = {"flags": found, "seconds": time.process_time() - started}
    Path(sys.argv[2]).write_text(json.dumps(results), encoding="utf-8")
