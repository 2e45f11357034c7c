"""Finds the entity that a name repeats, shortens or abbreviates."""

from collections import defaultdict
from collections.abc import Sequence

from paxflow.components.coreference.lexicon import WORDS, Category, gender_of_first_name
from paxflow.components.coreference.mention import Entity, Mention
from paxflow.components.english.graph import Rel

_Alias = tuple[tuple[str, ...], Entity | None]

_MOST_NAMESAKES = 16
_RECENT_SENTENCES = 10
_LOCATIVES = ("in", "at", "near", "across", "throughout", "outside")
_MINOR_WORDS = ("and", "de", "for", "in", "of", "on", "the", "to", "'s")


class Aliases:
    """The names so far, under the words and initials by which they may come again."""

    def __init__(self) -> None:
        self._names: defaultdict[str, dict[_Alias, Mention]] = defaultdict(dict)

    def add(self, mention: Mention) -> None:
        name, alias = mention.name, (mention.name, mention.entity)
        for key in {" ".join(name), name[0], _without_suffix(name)[-1], *initials(name)}:
            namesakes = self._names[key]
            namesakes[alias] = namesakes.pop(alias, mention)
            if len(namesakes) > _MOST_NAMESAKES:
                del namesakes[next(iter(namesakes))]

    def entity_of(self, mention: Mention) -> Entity | None:
        """Among namesakes, only one that clearly prevails."""
        keys = " ".join(mention.name), _without_suffix(mention.name)[-1], mention.name[0]
        earlier = (name for key in dict.fromkeys(keys) for name in self._names[key].values())
        matches = (name.entity for name in earlier if any(rule(mention, name) for rule in _RULES))
        fitting = [each for each in dict.fromkeys(matches) if each and _may_be(mention, each)]
        if len(fitting) < 2:
            return next(iter(fitting), None)
        same = (e for e in fitting if e.referent and e.referent.name == mention.name)
        if len(mention.name) > 1:
            return next(same, None)
        return _prevailing(fitting, mention) or next(same, None)


def same_name(mention: Mention, earlier: Mention) -> bool:
    """*Acme Corp. grew. ACME CORP. hired.*"""
    is_acronym = mention.head.text.isupper(), earlier.head.text.isupper()
    return mention.name == earlier.name and (len(mention.name[0]) > 3 or len(set(is_acronym)) == 1)


def part_of_personal_name(mention: Mention, earlier: Mention) -> bool:
    """*Ann Marie Lee spoke. LEE, or ANN, or ANN LEE, left.*"""
    if earlier.category is not Category.PERSON or not _stands_alone(mention):
        return False
    short, full = mention.name, _without_suffix(earlier.name)
    if len(short) == 1:
        is_first_name = short[0] == full[0] and len(full) <= 4 and "and" not in full
        return is_first_name or short[0] == full[-1]
    remaining = iter(earlier.name)
    return short[-1] == earlier.name[-1] and all(word in remaining for word in short)


def start_of_company_name(mention: Mention, earlier: Mention) -> bool:
    """*Ford Motor Company grew. FORD hired.* Not the town after *Oxford University*."""
    short, full = mention.name, earlier.name
    if len(short) >= len(full) or full[: len(short)] != short or mention.category is Category.PLACE:
        return False
    if WORDS.legal_forms.issuperset(full[len(short) :]):
        return True
    is_kind = len(full) == len(short) + 1 and full[-1] in WORDS.droppable_endings
    is_company = full[-1] in WORDS.legal_forms and full[len(short)] not in _MINOR_WORDS
    is_typed = mention.category is Category.ORGANIZATION
    return _stands_alone(mention) and (is_company or (is_kind and is_typed))


def end_of_name(mention: Mention, earlier: Mention) -> bool:
    """*He joined the Boston Red Sox. The RED SOX won.*"""
    short, full = mention.name, earlier.name
    if len(short) >= len(full) or full[-len(short) :] != short:
        return False
    have_articles = mention.first.word_at(-1) == earlier.first.word_at(-1) == "the"
    is_whole = set(full).isdisjoint(_MINOR_WORDS) and mention.head.relation is not Rel.COMPOUND
    return have_articles and is_whole and earlier.category is Category.ORGANIZATION


def name_after_heading(mention: Mention, earlier: Mention) -> bool:
    """*Byron*, as a title, and then *GEORGE GORDON BYRON was a poet*."""
    is_heading = len(earlier.head.sentence) == len(earlier.name)
    is_next = mention.place.sentence == earlier.place.sentence + 1 and mention.role is Rel.SUBJECT
    return is_heading and is_next and part_of_personal_name(earlier, mention)


def acronym(mention: Mention, earlier: Mention) -> bool:
    """*The World Health Organization met. The WHO agreed.*"""
    if len(mention.name) > 1 or sum(map(str.isupper, mention.head.text)) < 2:
        return False
    is_long_enough = len(mention.name[0]) > 2 or earlier.category is not Category.PERSON
    return is_long_enough and mention.name[0] in initials(earlier.name)


_RULES = (
    same_name,
    part_of_personal_name,
    start_of_company_name,
    end_of_name,
    name_after_heading,
    acronym,
)


def initials(words: Sequence[str]) -> set[str]:
    """With and without those of minor words."""
    major = [word for word in words if word not in _MINOR_WORDS]
    return {"".join(word[0] for word in each) for each in (words, major) if len(each) > 1}


def _stands_alone(mention: Mention) -> bool:
    """Not *the LEE family* or *a FORD*."""
    head = mention.head
    has_article = head.first(Rel.DETERMINER) and not head.first(Rel.ADJECTIVE)
    return head.relation is not Rel.COMPOUND and not has_article


def _without_suffix(name: tuple[str, ...]) -> tuple[str, ...]:
    return name[:-1] if len(name) > 1 and name[-1] in WORDS.name_suffixes else name


def _may_be(mention: Mention, entity: Entity) -> bool:
    """*Mrs. Lee* is not *John Lee*, and nobody lives *in George Washington*."""
    full = entity.referent.name if entity.referent else ()
    gender = entity.gender or (gender_of_first_name(full[0]) if len(full) > 1 else None)
    if mention.gender and gender and mention.gender is not gender:
        return False
    if mention.name == full or entity.category is not Category.PERSON:
        return True
    is_located = mention.head.first_conjunct.words(Rel.PREPOSITION) in _LOCATIVES
    return not (mention.category is Category.PLACE and is_located)


def _prevailing(namesakes: list[Entity], mention: Mention) -> Entity | None:
    """Writers keep a bare surname for its main bearer, and a first name for the latest one."""
    namesakes = [each for each in namesakes if each.category is mention.category] or namesakes
    is_surname = any(
        each.referent and each.referent.name[1:][-1:] == mention.name for each in namesakes
    )
    if not is_surname:
        since = mention.place.sentence - _RECENT_SENTENCES
        namesakes = [e for e in namesakes if e.mentions[-1].place.sentence >= since] or namesakes
    leader, *others = sorted(namesakes, key=lambda entity: -len(entity.mentions))
    if not others or len(leader.mentions) >= 2 * len(others[0].mentions):
        return leader
    first = min(namesakes, key=lambda entity: entity.mentions[0].position)
    leads = first.times_subject == max(entity.times_subject for entity in namesakes)
    return first if is_surname and leads else None
