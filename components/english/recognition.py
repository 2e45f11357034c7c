"""Telling which parser's labels a document's dependencies have."""

import logging
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from paxflow.components.english.schemes import SCHEMES
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, Layer
from paxflow.typesystem.provenance import writers_of

logger = logging.getLogger(__name__)

_COLLAPSED = ("prep", "prepc", "conj")


def label_of(arc: Annotation) -> str:
    """In lower case. The word in a collapsed label becomes a subtype: `prep_to` is `prep*:to`."""
    return _normalised(arc.DependencyType)


@lru_cache(maxsize=1000)
def _normalised(written: str | None) -> str:
    label = str(written or "dep").lower()
    kind, _, word = label.partition("_")
    return f"{kind}*:{word}" if word and kind in _COLLAPSED else label


def schemes_of(layer: Layer, labels: Sequence[set[str]]) -> list[str | None]:
    """Each sentence's scheme, by its labels; a parser may have completed another's work."""
    records = [step for step in writers_of(layer) if step.scheme in SCHEMES]
    recorded = [step.scheme for step in records]
    # A reader's record, which has no version, accounts for all that came with the document.
    candidates = recorded if any(not step.version for step in records) else list(SCHEMES)
    fitting = [_best_fitting(each, candidates) if each else [] for each in labels]
    used = {label for each in labels for label in each}
    clear = Counter(each[0] for each in fitting if len(each) == 1)
    overall = _best_fitting(used, SCHEMES)
    preferred = [*(name for name, _ in clear.most_common()), *overall, *SCHEMES]
    # A parser records the layer even if all sentences had a parse, so its labels must bear it out.
    preferred[:0] = (name for name in recorded if name in (*clear, *overall) or not clear)
    if used and not recorded:
        _warn_if_unsure(layer, used, bool(clear) or len(overall) == 1, preferred[0])
    return [min(each, key=preferred.index, default=None) for each in fitting]


def _best_fitting(labels: set[str], candidates: Iterable[str]) -> list[str]:
    labels = labels | {label.partition(":")[0] for label in labels if ":" in label}
    fit = {name: len(SCHEMES[name].relations.keys() & labels) for name in candidates}
    best = max(fit.values(), default=0)
    return [name for name, count in fit.items() if count == best]


def _warn_if_unsure(layer: Layer, labels: set[str], clear: bool, chosen: str) -> None:
    used = {label.partition(":")[0] for label in labels}
    unknown = sorted(label for label in used if not any(s.knows(label) for s in SCHEMES.values()))
    if unknown or not clear:
        doubt = f"include unknown ones ({', '.join(unknown[:5])})" if unknown else "are ambiguous"
        logger.warning(
            "%s: the dependency labels %s, and were read as '%s'. Set `scheme` to be sure.",
            *(document_name(layer.cas) or "document", doubt, chosen),
        )
