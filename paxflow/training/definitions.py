"""Fitting the classifier of `definitions` to labelled sentences."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import cast

from paxflow.components.definitions import DefinitionFinder
from paxflow.components.definitions.candidates import Candidate
from paxflow.components.definitions.features import features_of
from paxflow.components.linear import LinearModel
from paxflow.evaluation.benchmark import Report, one_sentence, sentence_key, set_rates
from paxflow.evaluation.definitions import LabelledSentence
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.model.config import PipelineConfig
from paxflow.pipeline.model.pipeline import start
from paxflow.pipeline.model.plan import make_plan
from paxflow.training.folds import FOLDS, fold_of
from paxflow.training.regression import feature_matrix, fit_binary, most_informative

MOST_FEATURES = 4000
PENALTY = 6.0
_PRIOR = "prior"


@dataclass(frozen=True)
class Example:
    """A labelled sentence, with the features of each of its candidates."""

    sentence: LabelledSentence
    candidates: Sequence[Sequence[str]]
    """In a definition, the one that is taken to define the term comes first."""
    importance: float = 1.0

    @property
    def instances(self) -> Sequence[Sequence[str]]:
        """The candidates whose label is known. A definition's other clauses may be anything."""
        return self.candidates[:1] if self.sentence.is_definition else self.candidates


class Describer:
    """Parses labelled sentences, and gives their candidates the features that the step would."""

    def __init__(self, config: PipelineConfig) -> None:
        plan = make_plan(config)
        finders = [step for step in plan.steps if isinstance(step.component, DefinitionFinder)]
        if not finders:
            raise ConfigError("the pipeline has no `definitions` step to train. Add one.")
        self.step_id = finders[-1].id
        self.finder = cast(DefinitionFinder, finders[-1].component)
        self._pipeline = start(plan, config)

    def examples(self, sentences: Sequence[LabelledSentence]) -> Iterator[Example]:
        documents = (one_sentence(sentence.text, self._pipeline) for sentence in sentences)
        for sentence, cas in zip(sentences, self._pipeline.stream(documents), strict=True):
            described = [
                (candidate, features_of(candidate, replace(context, is_later=sentence.is_later)))
                for _, candidates, context in self.finder.candidates(cas)
                for candidate in candidates
            ]
            described.sort(key=lambda pair: precedence(pair[0], sentence.terms))
            yield Example(sentence, [features for _, features in described])


def precedence(candidate: Candidate, terms: Iterable[str]) -> tuple[bool, int]:
    """A candidate with a labelled term comes first, and then that of the main clause."""
    own = sentence_key("".join(node.word for node in candidate.term_words))
    keys = (sentence_key(term.lower()) for term in terms)
    has_term = any(own.startswith(key) or own.endswith(key) or key.endswith(own) for key in keys)
    return not has_term, len(list(candidate.verb.ancestors()))


def train(examples: Sequence[Example], prior: LinearModel | None = None) -> LinearModel:
    """A prior's score is one more feature, so that a few sentences only adjust it."""
    rows = [(features, each) for each in examples for features in each.instances]
    labels = [each.sentence.is_definition for _, each in rows]
    _require_both(labels)
    x, names = feature_matrix([features for features, _ in rows], min_count=2)
    chosen = {names[column] for column in most_informative(x, labels, MOST_FEATURES)}
    values = [
        dict.fromkeys(sorted(chosen.intersection(features)), 1.0)
        | ({_PRIOR: prior.score(features)} if prior else {})
        for features, _ in rows
    ]
    importance = [each.importance for _, each in rows]
    model = fit_binary(values, labels, penalty=PENALTY, importance=importance)
    return _with_prior(model, prior) if prior else model


def _with_prior(model: LinearModel, prior: LinearModel) -> LinearModel:
    """One model that scores as the two do together."""
    weights = dict(model.weights)
    scale = weights.pop(_PRIOR, 0.0)
    for name, weight in prior.weights.items():
        weights[name] = round(weights.get(name, 0.0) + scale * weight, 3)
    return LinearModel(round(model.bias + scale * prior.bias, 3), weights)


def _require_both(labels: Sequence[bool]) -> None:
    for label, kind in ((True, "definitions"), (False, "other sentences")):
        if label not in labels:
            raise ConfigError(
                f"none of the {kind} has a construction that the classifier judges, "
                f"such as 'X is a Y'. Add some that have, labelled {int(label)}."
            )


def held_out_models(
    examples: Sequence[Example], prior: LinearModel | None = None
) -> list[LinearModel]:
    """For each example, a model that has not seen its fold."""
    folds = [fold_of(each.sentence.text) for each in examples]
    models = [
        train([each for each, own in zip(examples, folds, strict=True) if own != fold], prior)
        for fold in range(FOLDS)
    ]
    return [models[fold] for fold in folds]


def report(examples: Sequence[Example], models: Iterable[LinearModel], threshold: float) -> Report:
    """Precision and recall over sentences, each judged by its own model."""
    gold = {number for number, each in enumerate(examples) if each.sentence.is_definition}
    found = {
        number
        for number, (each, model) in enumerate(zip(examples, models, strict=False))
        if any(model.probability(features) >= threshold for features in each.candidates)
    }
    return Report(set_rates(found, gold))
