"""Model files: a ZIP archive of one JSON header and some arrays in NumPy's format, never pickle."""

import hashlib
import io
import json
import lzma
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import BaseModel

from paxflow.components.sift import events as e
from paxflow.components.sift.crf import Crf
from paxflow.components.sift.estimates import Array
from paxflow.components.sift.grammar import CATEGORIES, Grammar
from paxflow.components.sift.lexicon import Entry
from paxflow.components.sift.mention_prior import MentionPrior, class_count
from paxflow.components.sift.model import Model
from paxflow.components.sift.reranker import Reranker, Signature, classes_of
from paxflow.components.sift.symbols import Symbols
from paxflow.components.sift.syntax_priors import SyntaxPriors
from paxflow.components.sift.trees import Kind, Label
from paxflow.pipeline.errors import ConfigError

_FORMAT, _VERSION = "paxflow-sift", 1
_HEADER = "model.json"
_MOST_BYTES = 2_000_000_000
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError),
    *(LookupError, ValueError, RuntimeError, MemoryError),
)


class _Header(BaseModel):
    format: str = _FORMAT
    version: int = _VERSION
    is_published: bool
    tags: list[Label]
    phrases: list[Label]
    words: list[str]
    features: list[str]
    lexicon: dict[str, Entry] = {}
    tagger_tags: list[str] = []
    kinds: list[Kind] = []
    signatures: list[Signature] = []


def _members(model: Model) -> dict[str, bytes]:
    grammar = model.grammar
    crfs: dict[str, Crf] = {}
    header = _Header(
        is_published=grammar.is_published,
        tags=grammar.symbols.tags,
        phrases=grammar.symbols.phrases,
        words=grammar.symbols.words,
        features=grammar.symbols.features,
    )
    if model.syntax:
        header.lexicon, header.tagger_tags = model.syntax.lexicon, model.syntax.tags
        crfs |= {"tagger": model.syntax.tagger, "bracketer": model.syntax.bracketer}
    if model.mentions:
        header.kinds, crfs["mentions"] = model.mentions.kinds, model.mentions.crf
    if model.reranker:
        header.signatures, crfs["reranker"] = model.reranker.signatures, model.reranker.crf
    events = grammar.events.astype(np.min_scalar_type(grammar.events.max()))
    arrays = {"events": np.asfortranarray(events), "totals": grammar.totals}
    for name, crf in crfs.items():
        arrays |= {f"{name}.weights": crf.weights, f"{name}.transitions": crf.transitions}
    members = {_HEADER: json.dumps(header.model_dump()).encode()}
    for name, array in arrays.items():
        np.save(content := io.BytesIO(), array, allow_pickle=False)
        members[f"{name}.npy"] = content.getvalue()
    return members


def save(model: Model, path: Path) -> None:
    """The same model gives the same bytes, and a failure leaves an earlier file as it was."""
    members = _members(model)
    partial = path.with_name(f"{path.name}.partial")
    try:
        with zipfile.ZipFile(partial, "w") as archive:
            for name, member in members.items():
                archive.writestr(zipfile.ZipInfo(name), member, zipfile.ZIP_DEFLATED)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def load(path: Path) -> Model:
    try:
        with zipfile.ZipFile(path) as archive:
            _require(sum(each.file_size for each in archive.infolist()) <= _MOST_BYTES)
            header = _header(json.loads(archive.read(_HEADER)), path)
            arrays = {
                name.removesuffix(".npy"): np.load(archive.open(name), allow_pickle=False)
                for name in archive.namelist()
                if name.endswith(".npy")
            }
        return _model(header, arrays)
    except ConfigError:
        raise
    except _DAMAGE:
        raise ConfigError(
            f"{path} is no SIFT model, or is damaged. Copy it again, or run `paxflow train sift`."
        ) from None


def fingerprint(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:12]


def _header(fields: Any, path: Path) -> _Header:
    _require(isinstance(fields, dict) and fields["format"] == _FORMAT)
    if fields["version"] != _VERSION:
        raise ConfigError(
            f"{path} has version {fields['version']} of the model format, and this paxflow reads "
            f"version {_VERSION}. Upgrade paxflow, or train the model again."
        )
    return _Header.model_validate(fields)


def _model(header: _Header, arrays: Mapping[str, Array]) -> Model:
    def crf(name: str, classes: int) -> Crf:
        weights, transitions = arrays[f"{name}.weights"], arrays[f"{name}.transitions"]
        _require(weights.dtype == np.int8 and weights.size and weights.shape[1:] == (classes,))
        _require(transitions.shape == (classes, classes))
        return Crf(weights, transitions)

    syntax = mentions = reranker = None
    if tags := header.tagger_tags:
        _require({tag.category for tag in header.tags[1:]} <= set(tags))
        crfs = crf("tagger", len(tags)), crf("bracketer", len(CATEGORIES))
        syntax = SyntaxPriors(header.lexicon, tags, *crfs)
    if header.kinds:
        mentions = MentionPrior(header.kinds, crf("mentions", class_count(header.kinds)))
    if signatures := header.signatures:
        reranker = Reranker(signatures, crf("reranker", len(classes_of(signatures))))
    return Model(_grammar(header, arrays), syntax, mentions, reranker)


def _grammar(header: _Header, arrays: Mapping[str, Array]) -> Grammar:
    """The compiled search does not check its indexes, so they are checked here."""
    events, totals = (np.ascontiguousarray(arrays[name], np.int32) for name in ("events", "totals"))
    _require(events.shape == (len(totals), e.FIELDS) and events.min() >= 0 and totals.min() > 0)
    _require(events[:, [e.PARENT, e.HEAD]].max() < len(header.tags) + len(header.phrases))
    _require(events[:, [e.HEAD_TAG, e.TAG]].max() < len(header.tags))
    _require(events[:, e.WORD].max() < len(header.words))
    symbols = Symbols(header.tags, header.phrases, header.words, header.features)
    return Grammar(header.is_published, symbols, events, totals)


def _require(condition: object) -> None:
    if not condition:
        raise ValueError
