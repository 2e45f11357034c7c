"""What words tell of their referents: gender, and whether they are people."""

from enum import StrEnum, auto

from paxflow.components.english.classes import is_person
from paxflow.components.english.constants import quick_members
from paxflow.components.english.graph import Node
from paxflow.components.english.wordlists import WORDS as ENGLISH
from paxflow.components.english.wordlists import WordLists

WORDS = WordLists(__package__)
LEARNED = WordLists(__package__, "lexicon.toml")


@quick_members
class Agreement(StrEnum):
    """The four classes of third-person pronoun."""

    MASCULINE = auto()
    FEMININE = auto()
    NEUTER = auto()
    PLURAL = auto()


@quick_members
class Category(StrEnum):
    """What kind of thing a mention refers to."""

    PERSON = auto()
    ORGANIZATION = auto()
    PLACE = auto()
    THING = auto()
    UNKNOWN = auto()


PRONOUNS = {
    **dict.fromkeys(("he", "him", "his", "himself"), Agreement.MASCULINE),
    **dict.fromkeys(("she", "her", "hers", "herself"), Agreement.FEMININE),
    **dict.fromkeys(("it", "its", "itself"), Agreement.NEUTER),
    **dict.fromkeys(("they", "them", "their", "theirs", "themselves"), Agreement.PLURAL),
}
GENDERS = (Agreement.MASCULINE, Agreement.FEMININE)
AGENT_SUFFIXES = ("er", "or", "ist", "ian", "ant", "ent", "ess", "ee")

# The labels of OntoNotes, CoNLL, ACE, GATE and DKPro.
_ENTITY_TYPES = {
    **dict.fromkeys(("PER", "PERSON"), Category.PERSON),
    **dict.fromkeys(("ORG", "ORGANIZATION", "ORGANISATION"), Category.ORGANIZATION),
    **dict.fromkeys(("GPE", "LOC", "LOCATION", "FAC", "FACILITY"), Category.PLACE),
    **dict.fromkeys(("EVENT", "LANGUAGE", "LAW", "PRODUCT", "WORK_OF_ART"), Category.THING),
}
_NOT_NAMES = ("CARDINAL", "DATE", "MONEY", "ORDINAL", "PERCENT", "QUANTITY", "TIME")
_GENDERED_NOUNS = {
    **dict.fromkeys(WORDS.masculine_nouns, Agreement.MASCULINE),
    **dict.fromkeys(WORDS.feminine_nouns, Agreement.FEMININE),
}
_FIRST_NAMES = {
    **dict.fromkeys(LEARNED.masculine_names, Agreement.MASCULINE),
    **dict.fromkeys(LEARNED.feminine_names, Agreement.FEMININE),
}
_UNISEX = LEARNED.unisex_names | WORDS.unisex_names
_PEOPLE = WORDS.person_nouns | WORDS.indefinite_people | _GENDERED_NOUNS.keys()
_BODIES = WORDS.collective_nouns | WORDS.company_nouns | ENGLISH.bodies_of_people


def category_of_label(label: str) -> Category | None:
    """None for dates and amounts, which entity recognizers mark too."""
    return (
        None if label.upper() in _NOT_NAMES else _ENTITY_TYPES.get(label.upper(), Category.UNKNOWN)
    )


def noun_of(node: Node) -> str:
    """The lemma as the lists have it."""
    return node.lemma.lower().rstrip(".")


def category_of_noun(node: Node) -> Category:
    noun = noun_of(node)
    if noun in _BODIES:
        return Category.ORGANIZATION
    return Category.PERSON if noun in _PEOPLE or is_person(node) else Category.THING


def is_title(node: Node) -> bool:
    """*MRS. Lee*, *SENATOR Lee*; not *NORMAN Lee*, whose ending suggests a noun for a person."""
    if node.word in _FIRST_NAMES and node.word not in ("king", "prince", "queen", "miss", "lady"):
        return False
    return category_of_noun(node) is Category.PERSON


def gender_of_noun(node: Node) -> Agreement | None:
    return _GENDERED_NOUNS.get(noun_of(node))


def gender_of_name(name: tuple[str, ...]) -> Agreement | None:
    """Only where there is little doubt: *Anna*, *Henry Berg*; not *Kim Berg*, or *Henry* alone."""
    first = name[0]
    if first in _UNISEX or (len(name) == 1 and first in LEARNED.also_surnames):
        return None
    return _FIRST_NAMES.get(first)


def gender_of_first_name(word: str) -> Agreement | None:
    return _FIRST_NAMES.get(word)
