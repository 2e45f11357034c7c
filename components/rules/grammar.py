"""A grammar, ready to be applied to sentences."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from paxflow.components.rules.features import Features, as_category
from paxflow.components.rules.sentence import Atoms, Sentence, TooMuchWorkError
from paxflow.components.rules.steps import ChunkRule, Layer, Rule, worth_trying
from paxflow.components.rules.vocabulary import Vocabulary

# A rule's allowance of steps. Sensible ones take a few for each word.
_STEPS, _STEPS_PER_WORD = 20_000, 500


@dataclass(eq=False)
class Grammar:
    """A compiled grammar: its rules, its lexicon, and the layers that it reads and writes."""

    rules: list[Rule] = field(default_factory=list)
    lexicon: dict[str, Features] = field(default_factory=dict)
    """What each entry says, by the atom that calls for it, such as `lemma:deal`."""
    tested: set[str] = field(default_factory=set)
    """The atoms that patterns mention."""
    uses_dependencies: bool = False
    makes_dependencies: bool = False
    read_types: dict[str, set[str]] = field(default_factory=dict)
    """The annotation types that it tests, each with the features that it asks about."""
    written_types: dict[str, dict[str, object]] = field(default_factory=dict)
    """Those that it creates, each with its features' ranges."""
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    text: str = ""
    """All its files, to tell whether it has changed."""

    def __post_init__(self) -> None:
        self.atoms_of = lru_cache(maxsize=20_000)(self._atoms_of)

    @property
    def makes_chunks(self) -> bool:
        return any(isinstance(rule, Layer) for rule in self.rules)

    def add_chunk_rule(self, rule: ChunkRule) -> None:
        last = self.rules[-1] if self.rules else None
        if isinstance(last, Layer) and last.rules[0].layer == rule.layer:
            last.rules.append(rule)
        else:
            self.rules.append(Layer(rule.name, [rule]))

    def apply(self, sentence: Sentence) -> Iterator[Rule]:
        """Apply the rules in order. Gives those that had to be cut short."""
        allowance = _STEPS + _STEPS_PER_WORD * len(sentence.words)
        for rule in worth_trying(self.rules, sentence):
            sentence.allowance = allowance
            try:
                rule.apply(sentence)
            except TooMuchWorkError:
                yield rule

    def _atoms_of(self, word: str, lemma: str, tag: str, coarse: str) -> Atoms:
        """A word's category is its coarse tag, unless the grammar has an entry for its tag."""
        keys = f"tag:{tag.lower()}", f"lemma:{lemma.lower()}", f"word:{word.lower()}"
        shapes = {"cap": word[:1].isupper(), "digit": word[:1].isdigit()}
        endings = (
            f"suffix:{word[-size:].lower()}" for size in (1, 2, 3, 4) if len(word) > size + 2
        )
        atoms = frozenset([*keys, *endings, *(shape for shape, holds in shapes.items() if holds)])
        if coarse and keys[0] not in self.lexicon:
            atoms = as_category(coarse).applied_to(atoms)
        for key in keys:
            atoms = self.lexicon[key].applied_to(atoms) if key in self.lexicon else atoms
        return atoms
