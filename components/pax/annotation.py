"""Writing structures into a document as Pas and Argument annotations."""

from collections.abc import Callable, Iterable, Sequence
from itertools import repeat
from operator import attrgetter

from paxflow.components.english.graph import Node, position
from paxflow.components.pax import phrases
from paxflow.components.pax.doubts import is_doubtful
from paxflow.components.pax.lexicon import with_particle
from paxflow.components.pax.structure import Filler, Structure
from paxflow.components.pax.valency import obligatory_phrase
from paxflow.typesystem.layer import Annotation, Layer

_TOKEN = attrgetter("token")


class Annotator:
    def __init__(self, layer: Layer, confidence: Callable[[Structure], float]) -> None:
        self.confidence = confidence
        self.structures = layer
        self.arguments = Layer(layer.cas, layer.type.get_feature("subject").rangeType)

    def add(self, structures: Sequence[Structure], source: Sequence[str]) -> None:
        written = {structure: self._pas(structure, source) for structure in structures}
        for structure, pas in written.items():
            pas.governor = written[structure.governor] if structure.governor else None

    def _pas(self, structure: Structure, source: Sequence[str]) -> Annotation:
        clause, token = structure.clause, structure.head.token
        needed = obligatory_phrase(structure)
        written = {f: self._argument(f, structure, f is needed) for f in structure.fillers}
        return self.structures.add(
            token.begin,
            token.end,
            predicate=with_particle(clause.verb) if clause else "be",
            predicateTokens=_tokens(phrases.verb_group(structure)),
            subject=structure.subject and written[structure.subject],
            object=structure.object and written[structure.object],
            arguments=[written[filler] for filler in structure.arguments],
            kind=structure.kind,
            voice="passive" if clause and clause.passive else "active",
            negated=structure.negated,
            modality=structure.modality,
            status=str(structure.status),
            cueTokens=_tokens(structure.cues) if structure.cues else None,
            confidence=self.confidence(structure),
            source=source,
            rule=structure.rule,
        )

    def _argument(
        self, filler: Filler, structure: Structure, obligatory: bool = False
    ) -> Annotation:
        tokens = list(map(_TOKEN, phrases.whole_phrase(filler, structure)))
        head = phrases.head_word(filler)
        attributes = map(self._argument, phrases.attributes(filler, structure), repeat(structure))
        return self.arguments.add(
            tokens[0].begin,
            tokens[-1].end,
            head=head.token,
            lemma=head.lemma,
            tokens=tokens,
            minimalTokens=list(map(_TOKEN, phrases.minimal_phrase(filler, structure))),
            role=str(filler.role),
            obligatory=obligatory or None,
            doubtful=is_doubtful(filler, structure) or None,
            preposition=filler.preposition_text or None,
            prepositionTokens=_tokens(filler.preposition) if filler.preposition else None,
            attributes=list(attributes) or None,
        )


def _tokens(nodes: Iterable[Node]) -> list[Annotation]:
    return list(map(_TOKEN, sorted(nodes, key=position)))
