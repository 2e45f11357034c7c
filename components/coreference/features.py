"""What the ranker sees of a pronoun and its candidates.

No feature tells *he* from *she*, so the ranker treats them alike. A change of a feature's meaning
needs a new format version in `ranker.py`.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from paxflow.components.coreference import syntax
from paxflow.components.coreference.candidates import Candidate
from paxflow.components.coreference.discourse import Discourse
from paxflow.components.coreference.lexicon import (
    GENDERS,
    PRONOUNS,
    WORDS,
    Agreement,
    gender_of_first_name,
    noun_of,
)
from paxflow.components.coreference.mention import Entity, Mention
from paxflow.components.english.graph import Rel
from paxflow.typesystem.coreference import PRONOMINAL, PROPER

NO_REFERENT = ["no referent"]

_COUNTS = (0, 1, 2, 3, 5, 9)
_WORDS = (1, 2, 4, 7, 11, 16, 24, 36, 54, 90)
_SALIENCES = (0.1, 0.2, 0.4, 0.7, 1.0, 1.5, 2.2, 3.0)
_CONFIDENCES = (0.4, 0.6, 0.8, 0.93)
_PROMINENCE = {Rel.SUBJECT: 1.0, Rel.POSSESSOR: 0.6, Rel.OBJECT: 0.5, Rel.ROOT: 0.7}
_LEAST_PROMINENCE, _DECAY, _LATEST = 0.25, 0.6, 8


def candidate_features(
    pronoun: Mention, candidates: Sequence[Candidate], discourse: Discourse
) -> list[list[str]]:
    saliences = [_salience(pronoun, candidate.entity) for candidate in candidates]
    by_salience = sorted(saliences, reverse=True)
    rows, subjects, names = [], 0, 0
    for rank, (candidate, salience) in enumerate(zip(candidates, saliences, strict=True)):
        nearest, entity = candidate.nearest, candidate.entity
        rows.append(
            [
                *syntax.mention_features(nearest),
                *_distance(pronoun, nearest),
                *syntax.pair_features(pronoun, candidate),
                *_entity(entity, discourse),
                *_context(pronoun, candidate, discourse),
                *_agreement(pronoun, entity, discourse),
                *_history(pronoun, entity),
                f"nearer candidates={bisect_left(_COUNTS, rank)}",
                f"nearer subjects={min(subjects, 3)}",
                f"nearer names={min(names, 3)}",
                f"salience={bisect_left(_SALIENCES, salience)}",
                f"more salient={min(by_salience.index(salience), 4)}",
            ]
        )
        subjects += nearest.role is Rel.SUBJECT
        names += entity.referent is not None and entity.referent.kind == PROPER
    return rows


def _salience(pronoun: Mention, entity: Entity) -> float:
    """Each mention counts by its role, and fades with every sentence."""
    return sum(
        _PROMINENCE.get(each.role, _LEAST_PROMINENCE)
        * _DECAY ** (pronoun.place.sentence - each.place.sentence)
        for each in entity.mentions[-_LATEST:]
        if each.position < pronoun.position
    )


def _distance(pronoun: Mention, mention: Mention) -> Iterator[str]:
    words = pronoun.position - mention.position
    if words < 0:
        yield "follows"
    yield f"words={bisect_left(_WORDS, abs(words))}"
    yield f"sentences={bisect_left(_COUNTS, pronoun.place.sentence - mention.place.sentence)}"
    if pronoun.place.paragraph != mention.place.paragraph:
        yield "other paragraph"
    if pronoun.is_quoted != mention.is_quoted:
        yield "only one quoted"
    if mention.kind == PRONOMINAL:
        yield f"confidence={bisect_left(_CONFIDENCES, mention.confidence)}"


def _entity(entity: Entity, discourse: Discourse) -> Iterator[str]:
    yield f"mentions={bisect_left(_COUNTS, len(entity.mentions))}"
    yield f"times subject={bisect_left(_COUNTS, entity.times_subject)}"
    if not (referent := entity.referent):
        yield "only pronouns"
        return
    yield f"entity={referent.kind} {entity.category}"
    yield f"noun count={bisect_left(_COUNTS, discourse.noun_counts[noun_of(referent.head)])}"
    yield f"noun total={bisect_left(_COUNTS, discourse.noun_totals[noun_of(referent.head)])}"
    if referent.is_plural:
        yield "plural"
    if entity.mentions[0].position < 6:
        yield "opens the document"
    if referent.kind == PROPER:
        yield f"name={min(len(referent.name), 3)} {min(len(entity.mentions[0].name), 2)}"
        if entity.nouns:
            yield "described"
        if len(referent.name) == 1 and not gender_of_first_name(referent.name[0]):
            yield "bare surname"
        if entity.mentions[0].head.first(Rel.DETERMINER):
            yield "name with article"
        if referent.name[-1] in WORDS.nouns_in_names:
            yield "noun in name"


def _context(pronoun: Mention, candidate: Candidate, discourse: Discourse) -> Iterator[str]:
    referent, governor = candidate.entity.referent, pronoun.phrase.head
    if referent and governor and (noun_of(referent.head), governor.lemma) in discourse.governed:
        yield f"seen with governor={governor.lemma in ('be', 'have')}"
    possessor = candidate.nearest.phrase.first(Rel.POSSESSOR)
    if possessor and (agreement := PRONOUNS.get(possessor.word)):
        yield f"possessed by the same class={agreement is PRONOUNS[pronoun.head.word]}"


def _agreement(pronoun: Mention, entity: Entity, discourse: Discourse) -> Iterator[str]:
    agreement = PRONOUNS[pronoun.head.word]
    if entity.gender:
        yield "gender known"
    elif entity.referent and entity.referent.name:
        yield from _first_name(agreement, entity.referent.name)
    if entity.settled_gender:
        yield "gender settled"
    if entity.pronouns:
        same = entity.pronouns[agreement]
        yield f"same pronouns={bisect_left(_COUNTS, same)}"
        if other := entity.pronouns.total() - same:
            is_personal = any(entity.pronouns[each] for each in GENDERS if each is not agreement)
            yield f"other pronouns={'most' if other > same else 'some'} {is_personal}"
    if latest := discourse.latest_pronouns.get(agreement):
        sentences = min(pronoun.place.sentence - latest.place.sentence, 3)
        yield f"has latest pronoun={latest.entity is entity} {sentences}"


def _first_name(agreement: Agreement, name: tuple[str, ...]) -> Iterator[str]:
    gender = gender_of_first_name(name[0])
    if agreement not in GENDERS:
        if gender:
            yield "first name"
    elif gender:
        yield f"first name agrees={gender is agreement} {len(name) > 1}"
    elif len(name) > 1 and name[0].endswith(("a", "o")):
        yield f"ending agrees={name[0].endswith('a') == (agreement is Agreement.FEMININE)}"


def _history(pronoun: Mention, entity: Entity) -> set[str]:
    """Its roles in this sentence and the two before."""
    return {
        f"earlier={back} {syntax.rank_of(each)}"
        for each in entity.mentions[-_LATEST:]
        if each.position < pronoun.position
        and (back := pronoun.place.sentence - each.place.sentence) < 3
    }
