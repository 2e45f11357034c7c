"""GAP (Webster, Recasens, Axelrod and Baldridge): which of two names a pronoun refers to."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from cassis import Cas

from paxflow.components.coreference.lexicon import GENDERS, PRONOUNS
from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Mistake, MistakeKind, Report, set_rates
from paxflow.evaluation.coreference.corpora import read_gap
from paxflow.evaluation.coreference.gold import GoldMention
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.coreference import PROPER, read_chains
from paxflow.typesystem.layer import Annotation, layer_of

Answer = tuple[int, int]  # a passage, and 1 for its name A or 2 for B


class Gap(Benchmark):
    """Scores chains by whether they put each pronoun with the right name."""

    layer = names.COREFERENCE_LINK
    default_pipeline = "graph"

    def __init__(self, gold: Path) -> None:
        self.passages = list(read_gap(gold))
        if not self.passages:
            raise files.bad_line(gold, None, "it has no passages. Give one of GAP's files.")
        self.gold = {
            (number, name)
            for number, passage in enumerate(self.passages)
            for name in (1, 2)
            if passage.mentions[name].entity == passage.mentions[0].entity
        }

    def documents(self, pipeline: Pipeline) -> Iterator[str]:
        return (passage.text for passage in self.passages)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> set[Answer]:
        return {
            (number, name)
            for number, (passage, cas) in enumerate(zip(self.passages, documents, strict=True))
            for chain in read_chains(layer_of(cas, selection.layers[0]))
            if any((link.begin, link.end) == passage.mentions[0][:2] for link in chain)
            for name in (1, 2)
            if any(_stands_for(link, passage.mentions[name]) for link in chain)
        }

    def read_predictions(self, path: Path, selection: Selection) -> set[Answer]:
        numbers = {passage.name: number for number, passage in enumerate(self.passages)}
        answers = set()
        for line, (key, *cells) in files.tab_rows(path, 3, "ID, A-coref, B-coref"):
            if key == "ID":
                continue
            if key not in numbers or not {cell.upper() for cell in cells} <= {"TRUE", "FALSE"}:
                message = "give a passage's ID from the gold file, and TRUE or FALSE for each name."
                raise files.bad_line(path, line, message)
            answers |= {(numbers[key], n) for n in (1, 2) if cells[n - 1].upper() == "TRUE"}
        return answers

    def score(self, predictions: set[Answer]) -> Report:
        report = Report(set_rates(predictions, self.gold))
        genders = [PRONOUNS.get(each.words(each.mentions[0]).lower()) for each in self.passages]
        for gender in GENDERS:
            given, wanted = (
                {answer for answer in answers if genders[answer[0]] is gender}
                for answers in (predictions, self.gold)
            )
            report.measures[f"{gender} f1"] = set_rates(given, wanted)["f1"]
        for number, name in sorted(predictions ^ self.gold):
            passage = self.passages[number]
            pronoun, referent = passage.mentions[0], passage.mentions[name]
            item = f"{passage.words(pronoun)} at {pronoun.begin} = {passage.words(referent)}"
            kind: MistakeKind = "missed" if (number, name) in self.gold else "false"
            report.mistakes.append(Mistake(kind, passage.text, item))
        return report


def _stands_for(link: Annotation, name: GoldMention) -> bool:
    """*Ann's mother* holds the name, and is someone else."""
    overlaps = link.begin < name.end and name.begin < link.end
    return bool(overlaps and (link.referenceType == PROPER or link.end <= name.end))
