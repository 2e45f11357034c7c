"""Reads documents with gold coreference: CoNLL-U as in GUM and CorefUD, LitBank, and GAP."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from paxflow.evaluation import files
from paxflow.evaluation.coreference.gold import GoldDocument, GoldMention, Scope
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.csv.tables import read_rows

_GAP_COLUMNS: tuple[str, ...] = ("text", "pronoun", "pronoun-offset", "a", "a-offset", "a-coref")
_GAP_COLUMNS += ("b", "b-offset", "b-coref")
_ANSWERS = ("true", "false")

_BRACKET = re.compile(r"\((?P<opened>[^-()\[]+)[^()]*(?P<whole>\))?|(?P<closed>[^()\[]+)[^()]*\)")
_NO_SPACE_BEFORE = re.compile(r"[,.;:!?)\]”’]+|['’](s|d|m|ll|re|ve)|n['’]t", re.IGNORECASE)
_NO_SPACE_AFTER = ("(", "[", "“", "‘")


def read_gold(path: Path) -> list[GoldDocument]:
    """A file, or a folder's files. The suffix gives the format. Unmarked documents are left out."""
    readers = {".conllu": read_conllu, ".ann": read_litbank, ".tsv": read_gap}
    if not path.exists():
        raise ConfigError(f"{path} does not exist. Check the path.")
    paths = sorted(path.rglob("*")) if path.is_dir() else [path]
    known = [(each, read) for each in paths if (read := readers.get(each.suffix.lower()))]
    documents = [document for each, read in known for document in read(each) if document.mentions]
    if not documents:
        raise ConfigError(
            f"{path} has no coreference. Give .conllu files with Entity= in their last column, "
            "LitBank's .ann files beside their .txt, or GAP's .tsv."
        )
    return documents


def read_gap(path: Path) -> Iterator[GoldDocument]:
    """Each passage has three mentions: the pronoun, A and B."""
    for row in read_rows(path, _GAP_COLUMNS):
        text, mentions = row.cells["text"], []
        for column in ("pronoun", "a", "b"):
            offset, words = row[f"{column}-offset"], row[column]
            begin = int(offset) if offset.isdecimal() else len(text)
            if not words or text[begin : begin + len(words)].split() != words.split():
                raise row.error(f"'{words}' is not at the offset '{offset}'. Correct the row.")
            is_same = column == "pronoun" or row.choice(f"{column}-coref", _ANSWERS) == "true"
            mentions.append(
                GoldMention(begin, begin + len(words), "pronoun" if is_same else column)
            )
        yield GoldDocument(row["id"] or str(row.line), text, mentions, Scope.SAMPLE)


def read_conllu(path: Path) -> Iterator[GoldDocument]:
    """The text is put together from the words, with a blank line between paragraphs."""
    documents: list[list[files.Block]] = []
    for block in files.blocks(path, 10, "CoNLL-U", "\t"):
        if not documents or _has_comment(block, "newdoc"):
            documents.append([])
        documents[-1].append(block)
    return (_conllu_document(path, blocks) for blocks in documents)


def _has_comment(block: files.Block, key: str) -> bool:
    return any(comment[1:].split()[:1] == [key] for comment in block.comments)


def _conllu_document(path: Path, blocks: list[files.Block]) -> GoldDocument:
    text, mentions = "", []
    begins: defaultdict[str, list[int]] = defaultdict(list)
    for block in blocks:
        text = text and text.rstrip() + ("\n\n" if _has_comment(block, "newpar") else " ")
        for form, space, brackets in _conllu_words(block):
            begin, end, text = len(text), len(text) + len(form), text + form + space
            for bracket in _BRACKET.finditer(brackets):
                entity = bracket["opened"] or bracket["closed"]
                if bracket["opened"]:
                    begins[entity].append(begin)
                if bracket["whole"] or bracket["closed"]:
                    if not begins[entity]:
                        message = (
                            f"a mention of entity {entity} ends, but none began. Check Entity=."
                        )
                        raise files.bad_line(path, block.line, message)
                    mentions.append(GoldMention(begins[entity].pop(), end, entity))
    return GoldDocument(path.name, text.rstrip(), mentions, Scope.ALL)


def _conllu_words(block: files.Block) -> Iterator[tuple[str, str, str]]:
    """Each word, the space after it, and its `Entity`. An empty node has no text."""
    last_joined, ending = "", ""
    for number, form, *_, misc in (row[:10] for row in block.rows):
        fields = dict(field.partition("=")[::2] for field in misc.split("|"))
        space = "" if fields.get("SpaceAfter") == "No" else " "
        if "-" in number:
            last_joined, ending = number.partition("-")[2], space
            continue
        if "." in number:
            form = space = ""
        elif number == last_joined:
            last_joined, space = "", ending
        yield form, "" if last_joined else space, fields.get("Entity", "")


def read_litbank(path: Path) -> Iterator[GoldDocument]:
    """The tokens are joined as in print, since a parser heeds the spaces."""
    text, spans = "", {}
    for line, sentence in files.lines(path.with_suffix(".txt")):
        for place, word in enumerate(sentence.split()):
            is_joined = (
                not text or text.endswith(_NO_SPACE_AFTER) or _NO_SPACE_BEFORE.fullmatch(word)
            )
            text += word if is_joined else f" {word}"
            spans[str(line - 1), str(place)] = len(text) - len(word), len(text)
    rows = list(files.tab_rows(path, 3, "MENTION or COREF, an id, and its fields"))
    entities = {row[1]: row[2] for _, row in rows if row[0] == "COREF"}
    mentions = []
    for line, (kind, key, *fields) in rows:
        if kind == "MENTION":
            try:
                begin, end = spans[fields[0], fields[1]][0], spans[fields[2], fields[3]][1]
            except LookupError:
                message = "this mention is not in the .txt file. Give the text that it was made on."
                raise files.bad_line(path, line, message) from None
            if key in entities:  # a predicate or an apposition has no entity of its own
                mentions.append(GoldMention(begin, end, entities[key]))
    yield GoldDocument(path.name, text, mentions, Scope.PEOPLE_AND_PLACES)
