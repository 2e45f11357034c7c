"""Reading the corpora, with their labels turned into those of the shipped model."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import Any

from spacy.tokens import Doc

from paxflow.components.sift.lexicon import Tagged
from paxflow.components.sift.treebank import usual_tag
from paxflow.components.sift.trees import Annotated, Kind, Mention, Relation
from paxflow.evaluation import files
from paxflow.evaluation.gold_mentions import read_annotated
from paxflow.evaluation.gold_trees import read_treebank
from paxflow.pipeline.formats.parses.brackets import Tree
from sift_data.labelling import (
    EMPLOYEE_OF,
    LOCATION,
    LOCATION_OF,
    MISC,
    ORGANIZATION,
    PERSON,
    PRODUCT_OF,
    TITLES,
    WORDS,
)

_DOCRED_TYPES = {"PER": PERSON, "ORG": ORGANIZATION, "LOC": LOCATION, "MISC": MISC}
# Wikidata's employer, chairperson, chief executive, headquarters, manufacturer, developer and
# product. Each of our relations has an organisation as its second argument.
_PROPERTIES = {
    **dict.fromkeys(("P108", "P488", "P169"), (EMPLOYEE_OF, PERSON)),
    "P159": (LOCATION_OF, LOCATION),
    **dict.fromkeys(("P176", "P178", "P1056"), (PRODUCT_OF, MISC)),
}
_MOST_APART = 10  # Re-DocRED's relations hold in a document, and a long sentence may not say so

_GUM_TYPES = {"person": PERSON, "organization": ORGANIZATION, "place": LOCATION}
_GUM_TYPES |= dict.fromkeys(("object", "abstract", "event"), MISC)
_BRACKET = re.compile(r"\((?P<opened>\d+)-(?P<type>\w+)[^()]*(?P<at_once>\))?|(?P<closed>\d+)\)")

_SPACY_TYPES = {"PERSON": PERSON, "ORG": ORGANIZATION}
_SPACY_TYPES |= dict.fromkeys(("GPE", "LOC", "FAC"), LOCATION)
_SPACY_TYPES |= dict.fromkeys(("PRODUCT", "EVENT", "WORK_OF_ART", "LAW"), MISC)
_TITLES = TITLES | WORDS["courtesies"]

_CONLL04_TYPES = {"Peop": PERSON, "Org": ORGANIZATION, "Loc": LOCATION}

ID, FORM, UPOS, TAG, HEAD, MISCELLANY = 0, 1, 3, 4, 6, 9

Rows = Sequence[Sequence[str]]


@dataclass
class Named:
    """A sentence with its names, and any relations that its corpus marks."""

    words: list[str]
    names: set[Mention]
    relations: set[Relation] = field(default_factory=set)
    products: set[Mention] = field(default_factory=set)


def redocred(path: Path) -> Iterator[Named]:
    for document in json.loads(path.read_text(encoding="utf-8")):
        for number, words in enumerate(document["sents"]):
            entities = [
                {
                    _without_title(words, Mention(*each["pos"], Kind(_DOCRED_TYPES[each["type"]])))
                    for each in entity
                    if each["sent_id"] == number and each["type"] in _DOCRED_TYPES
                }
                for entity in document["vertexSet"]
            ]
            names = {name for name in set().union(*entities) if _is_capitalised(words, name)}
            sentence = Named(words, _outermost(names))
            for fact in document["labels"]:
                _add_fact(sentence, fact, entities)
            yield sentence


def _add_fact(sentence: Named, fact: Any, entities: Sequence[set[Mention]]) -> None:
    if fact["r"] not in _PROPERTIES:
        return
    relation, type_ = _PROPERTIES[fact["r"]]
    mentions = (entities[fact["h"]] | entities[fact["t"]]) & sentence.names
    firsts, seconds = ({m for m in mentions if m.kind.type == t} for t in (type_, ORGANIZATION))
    if relation == PRODUCT_OF:
        sentence.products |= firsts
    pair = min(product(sorted(firsts), sorted(seconds)), key=_distance, default=None)
    if pair and _distance(pair) <= _MOST_APART:
        sentence.relations.add(Relation(relation, *pair))


def _distance(pair: tuple[Mention, Mention]) -> int:
    return max(pair).start - min(pair).stop


def conllu(path: Path) -> Iterator[Rows]:
    for block in files.blocks(path, 10, "CoNLL-U", "\t"):
        yield [row for row in block.rows if row[ID].isdigit()]


def tagged(rows: Rows) -> Tagged:
    return Tagged([row[FORM] for row in rows], [usual_tag(row[FORM], row[TAG]) for row in rows])


def gum_trees(path: Path) -> list[Tree]:
    """They are a parser's output, which has NP where the gold treebanks have WHNP."""
    trees = read_treebank(path)
    for tree in trees:
        for word, parent in zip(tree.words, tree.parents, strict=True):
            if parent and parent.parts()[0] == "NP" and word.tag in ("WDT", "WP", "WP$"):
                parent.label = "WHNP"
    return trees


def tagged_tree(tree: Tree) -> Tagged:
    return Tagged([word.form for word in tree.words], [word.tag or "" for word in tree.words])


def recognised(sentence: Tagged, doc: Doc) -> Named | None:
    """With the names that spaCy finds, provided that they agree with the gold tags."""
    proper = {place for place, tag in enumerate(sentence.tags) if tag.startswith("NNP")}
    words, names = list(sentence.words), set()
    for span in (each for each in doc.ents if each.label_ in _SPACY_TYPES):
        stop = span.end - (len(span) > 1 and span[-1].tag_ == "POS")
        name = Mention(span.start, stop, Kind(_SPACY_TYPES[span.label_]))
        names.add(_without_title(words, name))
    finds_all = all(doc[place].ent_type_ or words[place].lower() in _TITLES for place in proper)
    finds_no_more = all(proper.intersection(range(name.start, name.stop)) for name in names)
    return Named(words, names) if finds_all and finds_no_more else None


def conll04(path: Path) -> list[Annotated]:
    """For scoring only. What the shipped model has no type for is left out."""
    return list(map(_from_conll04, read_annotated(path)))


def _from_conll04(sentence: Annotated) -> Annotated:
    names = {
        name: name._replace(kind=Kind(_CONLL04_TYPES[name.kind.type]))
        for name in sentence.mentions
        if name.kind.type in _CONLL04_TYPES
    }
    relations = set()
    for type_, first, second in sentence.relations:
        if type_ == "Work_For":
            relations.add(Relation(EMPLOYEE_OF, names[first], names[second]))
        elif type_ == "OrgBased_In":
            relations.add(Relation(LOCATION_OF, names[second], names[first]))
    return Annotated(sentence.words, frozenset(names.values()), frozenset(relations))


def gum(rows: Rows) -> Named:
    """GUM marks whole phrases. A name is the capitalised stretch around a proper head noun."""
    words, names = [row[FORM] for row in rows], set()
    for start, stop, type_ in _gum_mentions(rows):
        head = next(n for n in range(start, stop) if not start < int(rows[n][HEAD]) <= stop)
        if rows[head][UPOS] == "PROPN" and type_ in _GUM_TYPES:
            name = _name_around(words, head, Mention(start, stop, Kind(_GUM_TYPES[type_])))
            if type_ != "person" or words[name.stop - 1].lower() not in TITLES:
                names.add(name)
    return Named(words, _outermost(names))


def _gum_mentions(rows: Rows) -> Iterator[tuple[int, int, str]]:
    open_: dict[str, list[tuple[int, str]]] = {}
    for place, row in enumerate(rows):
        marks = row[MISCELLANY].partition("Entity=")[2].partition("|")[0]
        for bracket in _BRACKET.finditer(marks):
            if bracket["at_once"]:
                yield place, place + 1, bracket["type"]
            elif bracket["opened"]:
                open_.setdefault(bracket["opened"], []).append((place, bracket["type"]))
            elif open_.get(bracket["closed"]):
                start, type_ = open_[bracket["closed"]].pop()
                yield start, place + 1, type_


def _name_around(words: Sequence[str], head: int, phrase: Mention) -> Mention:
    is_person = phrase.kind.type == PERSON
    joiners = WORDS["joiners"] - {"of", "for", "and", "&", "'s"} if is_person else WORDS["joiners"]
    start, stop = head, head + 1
    for place in range(head + 1, phrase.stop):
        if _looks_proper(words[place]):
            stop = place + 1
        elif words[place] not in joiners:
            break
    for place in range(head - 1, phrase.start - 1, -1):
        if _looks_proper(words[place]) and words[place].lower() not in ("the", "a", "an"):
            start = place
        elif words[place] not in ("-", "&"):
            break
    return _without_title(words, Mention(start, stop, phrase.kind))


def _without_title(words: Sequence[str], name: Mention) -> Mention:
    """Titles are descriptors, as in *PRESIDENT Obama*. Nor is *the* part of a name."""
    if words[name.start] == "the" and name.stop - name.start > 1:
        name = name._replace(start=name.start + 1)
    for place in range(name.stop - 2, name.start - 1, -1) if name.kind.type == PERSON else ():
        if words[place].lower() in _TITLES and words[place + 1].istitle():
            return name._replace(start=place + 1)
    return name


def _looks_proper(word: str) -> bool:
    return word != word.lower() or word.isdigit()


def _is_capitalised(words: Sequence[str], name: Mention) -> bool:
    return any(map(_looks_proper, words[name.start : name.stop]))


def _outermost(names: set[Mention]) -> set[Mention]:
    kept: list[Mention] = []
    for name in sorted(names, key=lambda each: (each.start, -each.stop, each.kind)):
        if not kept or kept[-1].stop <= name.start:
            kept.append(name)
    return set(kept)
