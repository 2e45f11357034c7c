"""Training a SIFT model, as in sections 5 and 6 of Miller et al."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from paxflow.components.sift import MOST_WORDS
from paxflow.components.sift.augmentation import augment
from paxflow.components.sift.grammar import Grammar
from paxflow.components.sift.lexicon import Tagged, make_lexicon
from paxflow.components.sift.mention_prior import MentionPrior
from paxflow.components.sift.model import Model
from paxflow.components.sift.reranker import Reranker
from paxflow.components.sift.semantics import semantics_of
from paxflow.components.sift.syntax_priors import SyntaxPriors, fit_bracketer, fit_tagger
from paxflow.components.sift.treebank import from_brackets
from paxflow.components.sift.trees import Annotated, Mention, Parsed, Tree
from paxflow.components.sift.words import spelling
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.parses import brackets
from paxflow.training.progress import track

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class TrainingData:
    """Trees, text with entities and relations, and text with tags alone."""

    trees: Sequence[brackets.Tree]
    annotated: Sequence[Annotated] = ()
    tagged: Sequence[Tagged] = ()


def train(data: TrainingData, is_published: bool) -> Model:
    trees = [from_brackets(tree, refined=not is_published) for tree in data.trees]
    priors = None if is_published else _syntax_priors(data, trees)
    logger.info("Counting the events in %s trees.", f"{len(trees):,}")
    model = Model(Grammar.of(trees, is_published), priors)
    return add_semantics(model, trees, data.annotated) if data.annotated else model


def _syntax_priors(data: TrainingData, trees: Sequence[Parsed]) -> SyntaxPriors:
    tagged = [*(Tagged(each.words, each.tags) for each in trees), *data.tagged]
    logger.info("Fitting the tagger to %s words.", f"{sum(len(each.words) for each in tagged):,}")
    known = {_key(each.words) for each in tagged}
    lexicon = make_lexicon(tagged, [s.words for s in data.annotated if _key(s.words) not in known])
    tags, tagger = fit_tagger(lexicon, tagged)
    short = [each for each in trees if len(each.words) <= MOST_WORDS] or trees[:1]
    bracketer = fit_bracketer(lexicon, track(short, "Fitting the bracket model"))
    return SyntaxPriors(lexicon, tags, tagger, bracketer)


def add_semantics(model: Model, trees: Sequence[Parsed], annotated: Sequence[Annotated]) -> Model:
    """From a model of syntax alone, and the trees that it was made from."""
    augmented = list(_augmented(model, trees, track(annotated, "Parsing the annotated text")))
    _report(annotated, augmented)
    if model.syntax:
        logger.info("Fitting the models of names and relations.")
        tags = [model.likely_tags(each.words) for each in augmented]
        mentions = MentionPrior.fit(model.syntax.lexicon, augmented, tags)
        model = replace(model, mentions=mentions, reranker=Reranker.fit(augmented))
    taken = {_key(each.words) for each in augmented}
    others = [each for each in trees if _key(each.words) not in taken]
    augmented += _reconciled(model, track(others, "Adding the treebank's trees"))
    logger.info("Counting the events in %s augmented trees.", f"{len(augmented):,}")
    return replace(model, grammar=Grammar.of(augmented, model.grammar.is_published))


def _augmented(
    model: Model, trees: Sequence[Parsed], annotated: Iterable[Annotated]
) -> Iterator[Parsed]:
    """A sentence that is in the treebank keeps its tree from there, if that is consistent."""
    given = {_key(each.words): each.tree for each in trees}
    for words, mentions, relations in annotated:
        unbroken = _without_overlaps(mentions)
        tree = given.get(_key(words))
        if not (tree and _is_consistent(tree, unbroken)):
            tree = model.parse(words, unbroken) if len(words) <= MOST_WORDS else None
        if tree:
            yield Parsed(words, augment(tree, unbroken, relations))


def _reconciled(model: Model, trees: Iterable[Parsed]) -> Iterator[Parsed]:
    """Unlabelled names in the treebank would teach that names are rare.

    So the improved model labels them, and the published one takes only the trees that have none.
    """
    for parsed in trees:
        if model.mentions:
            names = model.likely_names(parsed.words, parsed.tags)
            yield Parsed(parsed.words, augment(parsed.tree, names, ())) if names else parsed
        elif not any(tag.startswith("NNP") for tag in parsed.tags):
            yield parsed


def _without_overlaps(mentions: Iterable[Mention]) -> list[Mention]:
    """Mentions may nest, but no tree has room for two that cross."""
    kept: list[Mention] = []
    for mention in sorted(mentions):
        if not any(each.crosses(mention.start, mention.stop) for each in kept):
            kept.append(mention)
    return kept


def _is_consistent(tree: Tree, mentions: Sequence[Mention]) -> bool:
    return not any(
        each.crosses(node.start, node.stop) for node in tree.nodes() for each in mentions
    )


def _report(annotated: Sequence[Annotated], augmented: Sequence[Parsed]) -> None:
    """Say how much of the annotation found room in the trees."""
    found = [semantics_of(each.tree) for each in augmented]
    kinds = [str(mention.kind) for mentions, _ in found for mention in mentions]
    if not kinds:
        raise ConfigError("no sentence with an entity could be parsed. Give more --trees.")
    logger.info("The mentions have these types: %s.", ", ".join(sorted(set(kinds))))
    logger.info(
        "The augmented trees hold %d of %d sentences, %d of %d mentions and %d of %d relations.",
        *(len(found), len(annotated)),
        *(len(kinds), sum(len(each.mentions) for each in annotated)),
        *(sum(len(own) for _, own in found), sum(len(each.relations) for each in annotated)),
    )


def _key(words: Sequence[str]) -> tuple[str, ...]:
    return tuple(map(spelling, words))
