"""What the ranker sees of a pronoun and its candidates.

No feature tells *he* from *she*, so the ranker treats them alike. A change of a feature's meaning
needs a new format version in `ranker.py`.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import takewhile

from paxflow.components.coreference import syntax
from paxflow.components.coreference.candidates import Candidate
from paxflow.components.coreference.discourse import Discourse
from paxflow.components.coreference.lexicon import (
    AGENT_SUFFIXES,
    GENDERS,
    PRONOUNS,
    WORDS,
    Agreement,
    Category,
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
    pronoun_class, role = syntax.class_of(pronoun), syntax.rank_of(pronoun)
    rows, subjects, people = [], 0, 0
    for rank, (candidate, salience) in enumerate(zip(candidates, saliences, strict=True)):
        nearest, entity = candidate.nearest, candidate.entity
        back = min(pronoun.place.sentence - nearest.place.sentence, 2) if candidate.before else -1
        rows.append(
            [
                *syntax.mention_features(nearest),
                *_distance(pronoun, nearest),
                *syntax.pair_features(pronoun, candidate),
                *_prominence(entity, discourse),
                *(f"{pronoun_class}: {feature}" for feature in set(_kind(entity))),
                *_context(pronoun, candidate, discourse),
                *_agreement(pronoun, entity, discourse),
                *_history(pronoun, entity),
                *_run_of_pronouns(pronoun, entity),
                f"roles={role}, {syntax.rank_of(nearest)}, {back}",
                f"{pronoun_class}: sentences={back} {nearest.kind == PRONOMINAL}",
                f"nearer candidates={bisect_left(_COUNTS, rank)}",
                f"nearer subjects={min(subjects, 3)}",
                f"{pronoun_class}: nearer people={min(people, 3)}",
                f"salience={bisect_left(_SALIENCES, salience)}",
                f"more salient={min(by_salience.index(salience), 4)}",
            ]
        )
        subjects += nearest.role is Rel.SUBJECT
        people += entity.category is Category.PERSON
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
    if pronoun.is_bracketed != mention.is_bracketed:
        yield f"only one in brackets={mention.is_bracketed}"


def _run_of_pronouns(pronoun: Mention, entity: Entity) -> Iterator[str]:
    """The pronouns since its last noun. They hand on any mistake."""
    earlier = (m for m in reversed(entity.mentions[-_LATEST:]) if m.position < pronoun.position)
    if run := list(takewhile(lambda mention: mention.kind == PRONOMINAL, earlier)):
        yield f"run={bisect_left(_COUNTS, len(run))}"
        yield f"confidence={bisect_left(_CONFIDENCES, run[0].confidence)}"
        yield f"least confidence={bisect_left(_CONFIDENCES, min(m.confidence for m in run))}"


def _prominence(entity: Entity, discourse: Discourse) -> Iterator[str]:
    yield f"mentions={bisect_left(_COUNTS, len(entity.mentions))}"
    yield f"times subject={bisect_left(_COUNTS, entity.times_subject)}"
    if referent := entity.referent:
        noun = noun_of(referent.head)
        yield f"noun count={bisect_left(_COUNTS, discourse.noun_counts[noun])}"
        later = discourse.noun_totals[noun] - discourse.noun_counts[noun]
        yield f"noun count later={bisect_left(_COUNTS, later)}"
        if entity.mentions[0].position < 6:
            yield "opens the document"


def _kind(entity: Entity) -> Iterator[str]:
    """What sort of thing it is. These features are kept apart for each class of pronoun."""
    if not (referent := entity.referent):
        yield "only pronouns"
        return
    yield f"entity={referent.kind} {entity.category}"
    if referent.is_plural:
        yield "group" if referent.is_group else "plural"
    for each in entity.mentions[-_LATEST:]:
        if each.kind == PROPER and each.category is not entity.category:
            yield f"also={each.category}"
        if each.kind != PRONOMINAL:
            yield from syntax.selection(each)
    if referent.kind == PROPER:
        yield from _kind_of_name(entity, referent.name)
    elif referent.head.lemma.endswith(AGENT_SUFFIXES):
        yield "agent suffix"


def _kind_of_name(entity: Entity, name: tuple[str, ...]) -> Iterator[str]:
    first = entity.mentions[0]
    yield f"name={min(len(name), 4)} {gender_of_first_name(name[0]) is not None}"
    if entity.nouns:
        yield "described"
    if first.head.first(Rel.DETERMINER) or first.first.word_at(-1) == "the":
        yield "name with article"
    if first.first.word_at(-1) in ('"', "in", "at"):
        yield f"name after={first.first.word_at(-1)}"
    if not WORDS.nouns_in_names.isdisjoint(name):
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
    elif agreement in GENDERS and entity.referent and entity.referent.name:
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
    if gender:
        yield f"first name agrees={gender is agreement} {len(name) > 1}"
    elif len(name) > 1 and name[0].endswith(("a", "o")):
        yield f"ending agrees={name[0].endswith('a') == (agreement is Agreement.FEMININE)}"


def _history(pronoun: Mention, entity: Entity) -> set[str]:
    """Its roles in this sentence and the two before, and whether it was speaking."""
    features = set()
    for each in entity.mentions[-_LATEST:]:
        back = pronoun.place.sentence - each.place.sentence
        if back < 3 and each.position < pronoun.position:
            features.add(f"earlier={back} {syntax.rank_of(each)}")
        if back < 3 and syntax.is_speaker(each):
            features.add(f"speaker={pronoun.is_quoted} {syntax.is_speaker(pronoun)}")
    return features
