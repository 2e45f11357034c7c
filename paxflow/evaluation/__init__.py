"""Scoring a pipeline, or a file of its results, against gold data."""

from paxflow.evaluation.benchie import BenchIe
from paxflow.evaluation.benchmark import Benchmark
from paxflow.evaluation.bioscope import BioScope
from paxflow.evaluation.carb import Carb
from paxflow.evaluation.chunks import Chunks
from paxflow.evaluation.context import ContextFlags
from paxflow.evaluation.coreference.gap import Gap
from paxflow.evaluation.coreference.gum import Gum
from paxflow.evaluation.definitions import Definitions
from paxflow.evaluation.gold_table import GoldTable
from paxflow.evaluation.mentions import Mentions
from paxflow.evaluation.negex import Negex
from paxflow.evaluation.parseval import Parseval
from paxflow.evaluation.part_whole import PartWhole
from paxflow.evaluation.part_whole_pairs import PartWholePairs
from paxflow.evaluation.pronunciation import Pronunciations
from paxflow.evaluation.propbank import PropBank
from paxflow.evaluation.questions import Questions
from paxflow.evaluation.relations import Relations
from paxflow.evaluation.starsem import StarSem

BENCHMARKS: dict[str, type[Benchmark]] = {
    "carb": Carb,
    "benchie": BenchIe,
    "propbank": PropBank,
    "relations": Relations,
    "starsem": StarSem,
    "negex": Negex,
    "context": ContextFlags,
    "bioscope": BioScope,
    "chunks": Chunks,
    "trees": Parseval,
    "entities": Mentions,
    "gap": Gap,
    "gum": Gum,
    "definitions": Definitions,
    "pronunciation": Pronunciations,
    "part-whole": PartWhole,
    "part-whole-pairs": PartWholePairs,
    "questions": Questions,
    "table": GoldTable,
}
