"""`nlp.add_pipe("paxflow")`. spaCy imports this in every program, so it loads nothing else."""

from typing import Any

from spacy.language import Language


@Language.factory(
    "paxflow",
    default_config={"config": None, "settings": {}, "layer": "Pas"},
    assigns=["doc._.triples"],
    requires=["token.dep", "token.head"],
)
def make_pipe(
    nlp: Language, name: str, config: str | None, settings: dict[str, Any], layer: str
) -> Any:
    from paxflow.hosts.spacy_pipe import SpacyPipe

    return SpacyPipe(nlp, config, settings, layer)
