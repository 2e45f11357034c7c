"""Each sentence's structures, parser by parser, as in table 2 of the PAX paper."""

import sys
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from cassis import Cas

from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.negation import predicate_negation
from paxflow.pipeline.formats.writer import Writer
from paxflow.typesystem import names
from paxflow.typesystem.alignment import Claim, claims
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, Layer, elements, select
from paxflow.typesystem.provenance import step_records, writers_of
from paxflow.typesystem.structures import is_pas_type, pas_layer, with_sentences

_LEGEND = "where parsers disagree, how many agree; * if no majority does"


class CompareWriter(Writer):
    suffix = ".compare.txt"

    def render(self, cas: Cas) -> Iterator[str]:
        layers = self._layers(cas)
        by_sentence: dict[tuple[int, int], dict[str, list[Annotation]]] = defaultdict(
            lambda: {layer.type.short_name: [] for layer in layers}
        )
        for layer in layers:
            for pas, _, sentence in with_sentences(layer):
                if self.selection.is_confident(pas.confidence):
                    by_sentence[sentence.begin, sentence.end][layer.type.short_name].append(pas)
        parsers = [layer.type.short_name for layer in layers if not _is_vote(layer)]
        title = one_line(document_name(cas) or "document")
        note = _LEGEND if by_sentence else "no structures"
        yield f"{title}: {note}\n\n"
        for (begin, end), structures in sorted(by_sentence.items()):
            yield textwrap.fill(one_line(cas.sofa_string[begin:end]), self.columns or sys.maxsize)
            yield "\n"
            yield from _rows(structures, parsers, cas.sofa_string)
            yield "\n"

    def _layers(self, cas: Cas) -> list[Layer]:
        """Those that were chosen. If that is only Pas, all the others too, as they were made."""
        chosen = [pas_layer(cas, name) for name in self.selection.layers]
        if [layer.type.name for layer in chosen] != [names.PAS]:
            return chosen
        made = [name for step in step_records(cas) for name in elements(step.layers)]
        others = [
            type_
            for type_ in cas.typesystem
            if is_pas_type(type_) and not chosen[0].type.subsumes(type_)
            if type_.name in made or select(cas, type_.name)
        ]
        others.sort(key=lambda type_: [*made, type_.name].index(type_.name))
        return [*(Layer(cas, type_) for type_ in others), *chosen]


def _rows(
    structures: Mapping[str, Sequence[Annotation]], parsers: Sequence[str], text: str
) -> Iterator[str]:
    claimed = claims(structures, text)

    def said(pas: Annotation) -> tuple[Claim, bool]:
        return claimed[id(pas)], bool(pas.negated)

    support = Counter(each for name in parsers for each in set(map(said, structures[name])))
    width, mark_width = max(map(len, structures)), len(_mark(0, len(parsers)))
    for layer, own in structures.items():
        distinct = {said(pas): pas for pas in own}  # others differ only in further arguments
        lines = [(_mark(support[each], len(parsers)), _show(pas)) for each, pas in distinct.items()]
        for number, (mark, line) in enumerate(lines or [("", "(none)")]):
            yield f"  {'' if number else layer:{width}}  {mark:>{mark_width}}  {line}\n"


def _mark(agreeing: int, parsers: int) -> str:
    if agreeing == parsers:
        return ""
    return f"{'' if 2 * agreeing > parsers else '* '}{agreeing}/{parsers}"


def _is_vote(layer: Layer) -> bool:
    return any(step.component == "vote" for step in writers_of(layer))


def _show(pas: Annotation) -> str:
    subject, object_ = (s.head.get_covered_text() if s else "" for s in (pas.subject, pas.object))
    negation = predicate_negation(pas, (s.head for s in (pas.subject, pas.object) if s)).upper()
    note = " (negated)" if pas.negated and not negation else ""
    return one_line(f"{subject} – {negation} {pas.predicate} – {object_}{note}")
