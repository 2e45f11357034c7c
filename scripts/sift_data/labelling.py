"""Rules that add descriptors and relations to a parsed sentence whose names are known."""

import tomllib
from collections.abc import Collection, Iterator
from pathlib import Path

from spacy.tokens import Doc, Token

from paxflow.components.english.wordlists import entries
from paxflow.components.sift.trees import Annotated, Kind, Mention, Relation
from paxflow.typesystem.entities import COREFERENCE
from sift_data.paths import Paths

PERSON, ORGANIZATION, LOCATION, MISC = "PERSON", "ORGANIZATION", "LOCATION", "MISC"
EMPLOYEE_OF, LOCATION_OF, PRODUCT_OF = "employee_of", "location_of", "product_of"

_TABLES = tomllib.loads(Path(__file__).with_name("rules.toml").read_text(encoding="utf-8"))
NOUNS, WORDS, _PATHS = (
    {name: entries(text) for name, text in _TABLES[table].items()}
    for table in ("nouns", "words", "paths")
)
TITLES = NOUNS["positions"] | NOUNS["other_people"]
_TYPES_OF_NOUNS = (
    dict.fromkeys(TITLES, PERSON)
    | dict.fromkeys(NOUNS["organisations"], ORGANIZATION)
    | dict.fromkeys(NOUNS["places"], LOCATION)
    | dict.fromkeys(NOUNS["products"], MISC)
)
_INSIDE_A_PHRASE = ("amod", "compound", "nmod", "nummod", "advmod", "npadvmod")
_BEFORE_A_HEAD = ("det", "poss", *_INSIDE_A_PHRASE)
_IN_A_TITLE = ("NN", "JJ", "HYPH")


def label(doc: Doc, names: Collection[Mention], products: Collection[Mention] = ()) -> Annotated:
    """`products` are those of the names that are known to be something that a company makes."""
    sentence = _Sentence(doc, names, products)
    relations = {*sentence.titles(), *sentence.descriptions()}
    sentence.add_listed_nouns()
    relations |= set(sentence.named_products())
    relations |= {*sentence.employment(), *sentence.seats(), *sentence.makers()}
    mentions = frozenset(sentence.mentions.values())
    return Annotated([word.text for word in doc], mentions, frozenset(relations))


class _Sentence:
    def __init__(self, doc: Doc, names: Collection[Mention], products: Collection[Mention]) -> None:
        self.doc, self.names, self.products = doc, sorted(names), products
        self.mentions = {doc[name.start : name.stop].root.i: name for name in self.names}
        """By their head words."""
        self.taken = {place for start, stop, _ in names for place in range(start, stop)}
        self.paths = Paths(doc, (name[:2] for name in names))
        self.title_heads: set[int] = set()

    def titles(self) -> Iterator[Relation]:
        """*CHIEF EXECUTIVE Tim Cook*, *SOFTWARE MAKER Oracle*."""
        for name in self.names:
            start = head = name.start - 1
            if head < 0 or head in self.taken or self._type_of(self.doc[head]) != name.kind.type:
                continue
            while start and self._continues_title(start - 1):
                start -= 1
            title = Mention(start, name.start, Kind(name.kind.type, is_descriptor=True))
            if self._add(head, title):
                self.title_heads.add(head)
                yield Relation(COREFERENCE, name, title)

    def descriptions(self) -> Iterator[Relation]:
        """*Goldstein, A HISTORIAN*, *Schiavo is THE INSPECTOR GENERAL*."""
        for head, name in list(self.mentions.items()):
            for path, end in () if name.kind.is_descriptor else self.paths.leaving(head):
                is_description = path in _PATHS["description"] and self._can_describe(
                    end, name, path
                )
                if is_description and (descriptor := self._descriptor(end, name.kind.type)):
                    yield Relation(COREFERENCE, name, descriptor)

    def named_products(self) -> Iterator[Relation]:
        """*the Ariane 5 ROCKET*. An *Obama adviser* is not Obama, so it holds only for things."""
        for _, name, path, thing in self._linked(MISC, MISC):
            if path in _PATHS["model"] and thing.kind.is_descriptor > name.kind.is_descriptor:
                yield Relation(COREFERENCE, name, thing)

    def add_listed_nouns(self) -> None:
        for word in self.doc:
            is_head = word.tag_.startswith("NN") and word.dep_ not in _INSIDE_A_PHRASE
            if is_head and word.i not in self.taken and (type_ := self._type_of(word)):
                self._descriptor(word.i, type_)

    def employment(self) -> Iterator[Relation]:
        """*a historian AT the university*, *Smith JOINED Boeing*, *APPLE chief Tim Cook*."""
        for head, person, path, employer in self._linked(PERSON, ORGANIZATION):
            holds_post = self._is_position(head) and path in _PATHS["post"]
            is_bare = person.kind.is_descriptor and " " not in path
            if holds_post or (path in _PATHS["employment"] and not is_bare):
                yield Relation(EMPLOYEE_OF, person, employer)
        for head in filter(self._is_position, self.title_heads):
            title = self.mentions[head]
            for name in self.names:
                if name.kind.type == ORGANIZATION and title.start <= name.start < title.stop:
                    yield Relation(EMPLOYEE_OF, title, name)

    def seats(self) -> Iterator[Relation]:
        """*a firm BASED IN Dayton, Ohio* is in both."""
        for _, organisation, path, place in self._linked(ORGANIZATION, LOCATION):
            if path in _PATHS["seat"] and not place.kind.is_descriptor:
                for each in self._with_wider_places(place):
                    yield Relation(LOCATION_OF, each, organisation)

    def makers(self) -> Iterator[Relation]:
        """*a sedan BUILT BY Toyota*, *Boeing'S new jet*."""
        for head, product, path, maker in self._linked(MISC, ORGANIZATION):
            is_known = product in self.products or self._type_of(self.doc[head]) == MISC
            is_made = path in _PATHS["make"] or (path == "of" and self._is_maker(maker))
            if is_made or (is_known and path in _PATHS["brand"]):
                yield Relation(PRODUCT_OF, product, maker)

    def _linked(self, first: str, second: str) -> Iterator[tuple[int, Mention, str, Mention]]:
        """Mentions of two types, with the first one's head and the path between them."""
        for head, mention in self.mentions.items():
            for path, end in self.paths.leaving(head) if mention.kind.type == first else ():
                if (other := self.mentions.get(end)) and other.kind.type == second:
                    yield head, mention, path, other

    def _with_wider_places(self, place: Mention) -> Iterator[Mention]:
        yield place
        for name in self.names:
            follows = name.start == place.stop + 1 and self.doc[place.stop].text == ","
            if follows and name.kind == place.kind and not self.doc[name.stop - 1].conjuncts:
                yield from self._with_wider_places(name)

    def _can_describe(self, place: int, name: Mention, path: str) -> bool:
        word = self.doc[place]
        if place in self.taken or word.tag_ not in ("NN", "NNP"):
            return False
        if listed := self._type_of(word):
            return listed == name.kind.type
        has_determiner = any(child.dep_ in ("det", "poss") for child in word.lefts)
        return word.tag_ == "NN" and has_determiner and "^" not in path

    def _descriptor(self, head: int, type_: str) -> Mention | None:
        if head not in self.mentions and not self._is_in_title(head):
            self._add(head, Mention(*_phrase(self.doc[head]), Kind(type_, is_descriptor=True)))
        found = self.mentions.get(head)
        return found if found and found.kind.type == type_ else None

    def _add(self, head: int, descriptor: Mention) -> bool:
        """Unless the parse would have it cut through another mention."""
        others = self.mentions.values()
        if any(each.crosses(*descriptor[:2]) or each[:2] == descriptor[:2] for each in others):
            return False
        self.mentions[head] = descriptor
        return True

    def _continues_title(self, place: int) -> bool:
        if name := next((each for each in self.names if each.start <= place < each.stop), None):
            return name.kind.type != PERSON
        word = self.doc[place]
        return word.tag_.startswith(_IN_A_TITLE) and word.ent_type_ not in ("DATE", "TIME")

    def _is_in_title(self, place: int) -> bool:
        return any(self.mentions[head].start <= place < head for head in self.title_heads)

    def _is_maker(self, mention: Mention) -> bool:
        head = self.doc[mention.start : mention.stop].root
        return mention.kind.is_descriptor and head.lemma_ in WORDS["makers"]

    def _is_position(self, head: int) -> bool:
        return head not in self.taken and _noun(self.doc[head]) in NOUNS["positions"]

    def _type_of(self, word: Token) -> str | None:
        return _TYPES_OF_NOUNS.get(_noun(word))


def _noun(word: Token) -> str:
    return word.lower_ if word.lower_ in _TYPES_OF_NOUNS else word.lemma_.lower()


def _phrase(head: Token) -> tuple[int, int]:
    """A noun with its modifiers, up to a clause, a conjunct or anything that is set off."""
    start = min((w.left_edge.i for w in head.lefts if w.dep_ in _BEFORE_A_HEAD), default=head.i)
    stop = head.i + 1
    for child in head.rights:
        if child.left_edge.i != stop or child.dep_ not in ("prep", "amod"):
            break
        if child.dep_ == "amod" and not any(child.children):  # *inspector GENERAL*
            stop += 1
        noun = next((each for each in child.rights if each.dep_ == "pobj"), None)
        stop = _phrase(noun)[1] if noun else stop
    return start, stop
