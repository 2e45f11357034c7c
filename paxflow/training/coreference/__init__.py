"""Trains the pronoun ranker of `coreference`.

Each of the ranker's networks leaves one fold of the documents out. That fold gives its held-out
scores, and the histories from which the next round learns.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
from threadpoolctl import threadpool_limits

from paxflow.components.coreference import CoreferenceResolver
from paxflow.components.coreference.ranker import Network, Ranker
from paxflow.evaluation.coreference.gold import GoldDocument
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.pipeline.model.plan import Plan
from paxflow.training.coreference.examples import Document, Example, examples_of, most_salient
from paxflow.training.coreference.fitting import WIDTH, encode, fit
from paxflow.training.progress import track
from paxflow.training.steps import before_step

FOLDS = 4
_ROUNDS = 2
_LEVELLING = 0.8  # at 0 every example counts the same, and at 1 every corpus
_FEWEST_USES, _FEWEST_EXAMPLES = 5, 20


def before_resolver(plan: Plan) -> tuple[Plan, CoreferenceResolver, str]:
    """The steps that come before `coreference`, that component, and its step's id."""
    missing = "the pipeline has no `coreference` step. Choose one that has: -c graph."
    return before_step(plan, CoreferenceResolver, missing)


def parsed(
    corpus: str, golds: Sequence[GoldDocument], pipeline: Pipeline, resolver: CoreferenceResolver
) -> Iterator[Document]:
    """The pipeline has the steps before the resolver."""
    analysed = pipeline.stream(gold.text for gold in golds)
    for number, gold in enumerate(track(golds, f"Parsing {corpus}")):
        yield Document(gold, resolver.mentions(next(analysed)), corpus, number % FOLDS)


def train(documents: Sequence[Document], prior: Ranker | None) -> tuple[Ranker, list[Example]]:
    """The ranker, and the examples that it last learned from."""
    ranker = prior
    for _ in range(_ROUNDS):
        examples = gather(documents, ranker)
        ranker = fit_ranker(examples, prior)
    assert ranker
    return ranker, examples


def gather(documents: Sequence[Document], ranker: Ranker | None) -> list[Example]:
    policies = [each.probabilities for each in held_out(ranker)] if ranker else [most_salient]
    examples = [
        example
        for document in track(documents, "Resolving")
        for example in examples_of(document, policies[document.fold % len(policies)])
    ]
    if len(examples) < _FEWEST_EXAMPLES or len({each.document.fold for each in examples}) < 2:
        raise ConfigError(
            f"the gold data has {len(examples)} pronouns to learn from. "
            f"Give at least {_FEWEST_EXAMPLES}, in several documents."
        )
    return examples


def held_out(ranker: Ranker) -> list[Ranker]:
    """For each fold, the part of the ranker that never saw it."""
    return [Ranker(ranker.features, [network]) for network in ranker.networks]


def fit_ranker(examples: Sequence[Example], prior: Ranker | None) -> Ranker:
    """A small corpus is drawn from more often, so that the largest does not drown it."""
    features = _features(examples, prior.features if prior else [])
    numbers = {feature: number for number, feature in enumerate(features)}
    encoded = [encode(example, numbers) for example in examples]
    sizes = Counter(example.document.corpus for example in examples)
    importance = np.array([sizes[example.document.corpus] ** -_LEVELLING for example in examples])
    folds = np.array([example.document.fold for example in examples])
    networks = []
    with threadpool_limits(1, "blas"):  # the matrices are too small to share out
        for fold in track(range(FOLDS), "Fitting"):
            start, random = _start(prior, fold, len(features)), np.random.default_rng(fold)
            networks.append(fit(encoded, importance * (folds != fold), start, random))
    return Ranker(features, networks)


def _features(examples: Sequence[Example], known: Sequence[str]) -> list[str]:
    uses: Counter[str] = Counter()
    for example in examples:
        uses.update(set(example.choice.shared).union(*example.choice.alternatives))
    frequent = {feature for feature, count in uses.items() if count >= _FEWEST_USES}
    return [*known, *sorted(frequent.difference(known))]


def _start(prior: Ranker | None, fold: int, features: int) -> Network:
    if not prior:
        return Network(np.zeros((features, WIDTH), np.float32), np.zeros(WIDTH, np.float32))
    known = prior.networks[fold % len(prior.networks)]
    return Network(np.pad(known.hidden, ((0, features - len(known.hidden)), (0, 0))), known.output)
