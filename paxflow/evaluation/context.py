"""The five flags of a mention, on ConText's kit (Harkema et al.) or on a user's own table."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from cassis import Cas

from paxflow.components.assertion.cues import FLAGS, Flag
from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Mistake, Report, set_rates
from paxflow.evaluation.negex import find_concept
from paxflow.pipeline.formats.csv.tables import Row, read_rows
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.config import PipelineConfig, StepConfig
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.document import new_document
from paxflow.typesystem.layer import Layer, select
from paxflow.typesystem.lookup import full_name

Labels = dict[Flag, set[int]]
"""For each flag that is labelled, the numbers of the mentions that have it."""

_KIT_COLUMNS = ("concept", "sentence", "negation", "temporality", "experiencer")
_TRUE, _FALSE = ("true", "yes", "y", "1", "x"), ("false", "no", "n", "0", "")
_OTHER_NAMES = {"possible": "uncertain", "affirmed": "", "none": ""}


@dataclass(frozen=True)
class Mention:
    """A term in a text. A few of the kit's concepts are not in their sentence, and have no span."""

    text: str
    term: str
    span: tuple[int, int] | None


class GoldMentions(Component):
    """Declares the layer of the mentions, which come with the documents."""

    writes = {"terms": Port("Term")}

    def process(self, cas: Cas) -> None:
        """They are there already."""


class ContextBenchmark(Benchmark):
    """Scores `context`. Gold mentions take the place of those that the pipeline would find."""

    layer = "paxflow.type.ContextCue"
    default_pipeline = "clinical"

    def adapt(self, config: PipelineConfig) -> None:
        steps = [step for step in config.steps if step.use != "gazetteer"]
        for step in (step for step in steps if step.use == "context"):
            step.reads = {**step.reads, "targets": ["Term"]}
        gold = StepConfig((), "gold", f"{__name__}:GoldMentions", False, {}, {}, {})
        config.steps = [gold, *steps]


class ContextFlags(ContextBenchmark):
    def __init__(self, gold: Path) -> None:
        self.mentions, self.gold = _read(gold)
        self.texts = list(dict.fromkeys(mention.text for mention in self.mentions))

    def documents(self, pipeline: Pipeline) -> list[Cas]:
        types = pipeline.typesystem
        documents = {text: new_document(text, types) for text in self.texts}
        for text, span in dict.fromkeys((each.text, each.span) for each in self.mentions):
            if span:
                Layer(documents[text], types.get_type(full_name("Term", types))).add(*span)
        return list(documents.values())

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> Labels:
        terms = {
            (text, (term.begin, term.end)): term
            for text, cas in zip(self.texts, documents, strict=True)
            for term in select(cas, "Term")
        }
        found = [terms.get((each.text, each.span)) if each.span else None for each in self.mentions]
        return {flag: {n for n, t in enumerate(found) if t and getattr(t, flag)} for flag in FLAGS}

    def read_predictions(self, path: Path, selection: Selection) -> Labels:
        mentions, labels = _read(path)
        files.require_same(path, mentions, self.mentions)
        return labels

    def score(self, predictions: Labels) -> Report:
        report, wrong = Report(), set()
        for flag, gold in self.gold.items():
            given = predictions.get(flag, set())
            if gold or given:
                report.measures[f"{flag} count"] = len(gold)
                report.measures |= {f"{flag} {k}": v for k, v in set_rates(given, gold).items()}
            wrong |= given ^ gold
            for number in sorted(given ^ gold):
                mention = self.mentions[number]
                item = f"{flag}: {mention.term}"
                report.mistakes.append(
                    Mistake("missed" if number in gold else "false", mention.text, item)
                )
        report.measures["all flags right"] = 1 - len(wrong) / len(self.mentions)
        return report


def _read(path: Path) -> tuple[list[Mention], Labels]:
    is_kit = re.search(r"(?im)^.*\bconcept\b.*\btemporality\b", files.read_text(path)[:2000])
    rows = list(read_rows(path, _KIT_COLUMNS if is_kit else ("text", "term")))
    if not rows:
        raise files.bad_line(path, None, "the table has no rows. Add one for each mention.")
    labels: Labels = {}
    for number, row in enumerate(rows):
        for flag, is_set in (_kit_flags(row) if is_kit else _own_flags(row)).items():
            labels.setdefault(flag, set()).update([number] if is_set else [])
    return [_kit_mention(row) if is_kit else _own_mention(row) for row in rows], labels


def _kit_mention(row: Row) -> Mention:
    return Mention(row["sentence"], row["concept"], find_concept(row["concept"], row["sentence"]))


def _kit_flags(row: Row) -> dict[Flag, bool]:
    """The kit does not label doubt."""
    time = row.choice("temporality", ("recent", "historical", "not particular"))
    return {
        Flag.NEGATED: row.choice("negation", ("negated", "affirmed")) == "negated",
        Flag.HYPOTHETICAL: time == "not particular",
        Flag.HISTORICAL: time == "historical",
        Flag.FAMILY: row["experiencer"].lower() != "patient",
    }


def _own_mention(row: Row) -> Mention:
    text, term = row.cells["text"].replace("\\n", "\n"), row["term"]
    spans = list(_occurrences(term, text))
    if row["begin"]:
        spans = [span for span in spans if str(span[0]) == row["begin"].removesuffix(".0")]
    if not spans:
        place = f" at offset {row['begin']}" if row["begin"] else ""
        raise row.error(f"the term '{term}' is not in the text{place}. Copy it from there.")
    return Mention(text, term, spans[0])


def _occurrences(term: str, text: str) -> Iterator[tuple[int, int]]:
    words = r"\s+".join(map(re.escape, term.split()))
    for found in re.finditer(rf"(?<!\w){words}(?!\w)", text, re.IGNORECASE) if words else ():
        yield found.span()


def _own_flags(row: Row) -> dict[Flag, bool]:
    """A column for each flag, or the column `expected` with the names of those that are set."""
    if columns := [flag for flag in FLAGS if flag in row.cells]:
        return {flag: _is_true(row, flag) for flag in columns}
    if "expected" not in row.cells:
        raise row.error(f"no flags are labelled. Add the column expected, or {', '.join(FLAGS)}.")
    names = {_OTHER_NAMES.get(name, name) for name in re.findall(r"\w+", row["expected"].lower())}
    if unknown := sorted(names - {*FLAGS, ""}):
        raise row.error(f"'{unknown[0]}' is no flag. Write affirmed, or any of {', '.join(FLAGS)}.")
    return {flag: flag in names for flag in FLAGS}


def _is_true(row: Row, column: str) -> bool:
    if (value := row[column].lower()) not in (*_TRUE, *_FALSE):
        raise row.error(f"'{row[column]}' under {column} is neither true nor false. Write one.")
    return value in _TRUE
