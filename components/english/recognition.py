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
_CTAKES_TYPES = "org.apache.ctakes."
_FAIR_SHARE = 0.1
"""Of a document's distinct labels. A scheme that lacks this many is probably the wrong one."""


def label_of(arc: Annotation) -> str:
    """In lower case. The word in a collapsed label becomes a subtype: `prep_to` is `prep*:to`."""
    return _normalised(arc.DependencyType)


@lru_cache(maxsize=1000)
def _normalised(written: str | None) -> str:
    label = str(written or "dep").lower()
    kind, _, word = label.partition("_")
    return f"{kind}*:{word}" if word and kind in _COLLAPSED else label


def schemes_of(layer: Layer, labels: Sequence[set[str]], named: str = "auto") -> list[str | None]:
    """Each sentence's scheme: the named one, or else the one that its labels show."""
    used = set[str]().union(*labels)
    if named == "auto":
        return _recognised(layer, labels, used)
    if used:
        _warn_if_misnamed(layer, used, named)
    return [named if each else None for each in labels]


def _recognised(layer: Layer, labels: Sequence[set[str]], used: set[str]) -> list[str | None]:
    """Sentences may differ, as a parser may have completed another's work."""
    records = [step for step in writers_of(layer) if step.scheme in SCHEMES]
    recorded = [step.scheme for step in records]
    if layer.type.name.startswith(_CTAKES_TYPES) and not recorded:
        recorded = ["ctakes"]
    # A reader's record, which has no version, accounts for all that came with the document,
    # unless files were joined: then other schemes know what the recorded ones do not.
    is_read = any(not step.version for step in records)
    foreign = _unknown(used, recorded) - _unknown(used, SCHEMES) if is_read else set()
    candidates = recorded if is_read and not _is_fair_share(foreign, used) else list(SCHEMES)
    fitting = [_best_fitting(each, candidates) if each else [] for each in labels]
    clear = Counter(each[0] for each in fitting if len(each) == 1)
    overall = _best_fitting(used, SCHEMES)
    preferred = [*(name for name, _ in clear.most_common()), *overall, *SCHEMES]
    # A parser records the layer even if all sentences had a parse, so its labels must bear it out.
    preferred[:0] = (name for name in recorded if name in (*clear, *overall) or not clear)
    if used and not recorded:
        _warn_if_unsure(layer, used, any(map(_is_clear, (overall, *fitting))), preferred[0])
    return [min(each, key=preferred.index, default=None) for each in fitting]


def _best_fitting(labels: set[str], candidates: Iterable[str]) -> list[str]:
    labels = labels | {label.partition(":")[0] for label in labels if ":" in label}
    fit = {name: len(labels & SCHEMES[name].labels) for name in candidates}
    best = max(fit.values(), default=0)
    return [name for name, count in fit.items() if count == best]


def _is_clear(fitting: Sequence[str]) -> bool:
    """cTAKES's labels mean what they do in spaCy's or Stanford's, so that tie leaves no doubt."""
    return len(fitting) == 1 or set(fitting) in ({"ctakes", "spacy"}, {"ctakes", "stanford"})


def _unknown(labels: set[str], schemes: Iterable[str]) -> set[str]:
    """The labels, without their subtypes, that none of the schemes knows."""
    known = [SCHEMES[name].knows for name in schemes]
    pairs = ((label, label.partition(":")[0]) for label in labels - {"dep"})
    return {main for label, main in pairs if not any(k(label) or k(main) for k in known)}


def _is_fair_share(some: set[str], labels: set[str]) -> bool:
    return bool(some) and len(some) >= _FAIR_SHARE * len(labels)


def _warn_if_misnamed(layer: Layer, labels: set[str], named: str) -> None:
    if not (unknown := _unknown(labels, [named])):
        return
    better = [name for name in _best_fitting(labels, SCHEMES) if not _unknown(labels, [name])]
    if better or _is_fair_share(unknown, labels):
        fits = " and ".join(f"'{name}'" for name in better)
        logger.warning(
            "%s: the scheme '%s' does not know some of the dependency labels (%s), so structures "
            "will be wrong or missing. %s",
            *(document_name(layer.cas) or "document", named, ", ".join(sorted(unknown)[:8])),
            f"They fit {fits}: change `scheme`." if better else "Check `scheme`.",
        )


def _warn_if_unsure(layer: Layer, labels: set[str], clear: bool, chosen: str) -> None:
    unknown = sorted(_unknown(labels, SCHEMES))
    if unknown or not clear:
        doubt = f"include unknown ones ({', '.join(unknown[:5])})" if unknown else "are ambiguous"
        logger.warning(
            "%s: the dependency labels %s, and were read as '%s'. Set `scheme` to be sure.",
            *(document_name(layer.cas) or "document", doubt, chosen),
        )
