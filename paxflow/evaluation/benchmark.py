"""What every benchmark has in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar, Literal
from unicodedata import normalize

from cassis import Cas

from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.config import PipelineConfig
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.document import DEFAULT_LANGUAGE, new_document
from paxflow.typesystem.layer import Layer

MistakeKind = Literal["missed", "partial", "false"]


@dataclass(frozen=True)
class Mistake:
    """A false or missed item, as `--errors` lists it."""

    kind: MistakeKind
    sentence: str
    item: str


@dataclass(frozen=True)
class Judgement:
    """How right one prediction is, from 0 to 1."""

    confidence: float
    credit: float
    prediction: Any
    pas: Any = None
    """The structure behind the prediction, unless that came from a file."""
    coverage: float = 1.0
    """How much of its gold item it gives, where the credit counts only what it says wrongly."""


@dataclass
class Report:
    """The result of scoring one layer or file of predictions."""

    measures: dict[str, float] = field(default_factory=dict)
    mistakes: list[Mistake] = field(default_factory=list)
    judgements: list[Judgement] = field(default_factory=list)


class Benchmark(ABC):
    """Gold data and its metric. Predictions come from annotated documents or from a file."""

    layer: ClassVar[str] = names.PAS
    """The kind of layer that it scores."""
    heading: ClassVar[str | None] = None
    """What its column is called, where it does not score that layer itself."""
    default_pipeline: ClassVar[str] = "default"
    """The pipeline that is scored unless another is named."""
    language = DEFAULT_LANGUAGE
    """The language of the documents that are plain text."""

    @abstractmethod
    def __init__(self, gold: Path) -> None: ...

    @abstractmethod
    def documents(self, pipeline: Pipeline) -> Iterable[Cas | str]:
        """The gold sentences, one document each, for the pipeline to annotate."""

    @abstractmethod
    def predictions(self, documents: Sequence[Cas], selection: Selection) -> Any: ...

    @abstractmethod
    def read_predictions(self, path: Path, selection: Selection) -> Any: ...

    @abstractmethod
    def score(self, predictions: Any) -> Report: ...

    def adapt(self, config: PipelineConfig) -> None:  # noqa: B027
        """Change the pipeline's steps where the gold data does their work."""

    def annotate(self, pipeline: Pipeline) -> list[Cas]:
        return list(pipeline.stream(self.documents(pipeline), language=self.language))


def tokenized(sentences: Iterable[Sequence[str]], pipeline: Pipeline) -> Iterator[Cas]:
    """Documents with the gold data's own tokens, which every pipeline keeps."""
    for words in sentences:
        cas = one_sentence(" ".join(words), pipeline)
        tokens, begin = Layer(cas, cas.typesystem.get_type(names.TOKEN)), 0
        for word in words:
            tokens.add(begin, begin + len(word))
            begin += len(word) + 1
        yield cas


def one_sentence(text: str, pipeline: Pipeline) -> Cas:
    cas = new_document(text, pipeline.typesystem)
    Layer(cas, cas.typesystem.get_type(names.SENTENCE)).add(0, len(text))
    return cas


def sentence_key(sentence: str) -> str:
    """What stays the same however a sentence is tokenised."""
    for escape in ("-LRB-", "-RRB-", "-LSB-", "-RSB-", "-LCB-", "-RCB-"):
        sentence = sentence.replace(escape, "")
    return "".join(filter(str.isalnum, normalize("NFC", sentence)))


def rates(right: float, predicted: float, found: float, gold: float) -> dict[str, float]:
    """Precision is `right` of `predicted`; recall is `found` of `gold`."""
    precision, recall = right / (predicted or 1), found / (gold or 1)
    f1 = 2 * precision * recall / ((precision + recall) or 1)
    return {"precision": precision, "recall": recall, "f1": f1}


def set_rates(predicted: set[Any], gold: set[Any]) -> dict[str, float]:
    right = len(predicted & gold)
    return rates(right, len(predicted), right, len(gold))


def report_by_part(
    parts: Mapping[str, tuple[set[Any], set[Any]]],
    mistakes: Callable[[MistakeKind, str, set[Any]], Iterable[Mistake]],
) -> Report:
    """Rates for each part, such as cue and scope, from its predicted and its gold items."""
    report = Report()
    for part, (given, wanted) in parts.items():
        report.measures |= {f"{part} {k}": v for k, v in set_rates(given, wanted).items()}
        report.mistakes += mistakes("missed", part, wanted - given)
        report.mistakes += mistakes("false", part, given - wanted)
    return report


def reliability(judgements: Iterable[Judgement]) -> list[tuple[float, int, float, float]]:
    """For each tenth of the confidence scale: its start, count, mean confidence and share right."""
    bins: dict[int, list[Judgement]] = {}
    for judgement in judgements:
        bins.setdefault(min(int(judgement.confidence * 10), 9), []).append(judgement)
    return [
        (
            tenth / 10,
            len(members),
            sum(each.confidence for each in members) / len(members),
            sum(each.credit for each in members) / len(members),
        )
        for tenth, members in sorted(bins.items())
    ]
