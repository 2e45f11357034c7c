"""Finding a Stanza model on disk, and running it on sentences that are tokenised already."""

import json
import re
from collections.abc import Sequence
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from paxflow.pipeline.errors import ConfigError, NotInstalledError
from paxflow.pipeline.formats.escaping import one_line

# Earlier releases would unpickle a model file, and so run whatever it holds.
_OLDEST_RELEASE = (1, 15)
_NEEDED = ("pos", "lemma", "depparse")
_LONGEST_WORD = 100
# A model that is built on a transformer has that in its name, as `combined_electra-large` does.
_TRANSFORMER = re.compile(r"^default_accurate$|bert|electra|muril|transformer")


class Model:
    """One package of a model folder. Making one only checks the files; `load` reads them."""

    def __init__(self, folder: Path | None, language: str, package: str, trees: bool) -> None:
        release = _release()
        self.folder = folder.expanduser() if folder else _usual_folder()
        self.language = language
        self.name = f"{language}-{package} (Stanza {release})"
        self._described = f"Stanza's model '{package}' for '{language}'"
        listed = self._parts(package)
        used = (package, *(str(listed.get(processor)) for processor in _NEEDED))
        self._has_transformer = any(map(_TRANSFORMER.search, used))
        advice = _transformer_advice if self._has_transformer else _download_advice
        self._advice = advice(language, package, folder)
        if not all(self._has(processor, listed) for processor in _NEEDED):
            raise NotInstalledError(f"{self._described} is not in {self.folder}. {self._advice}")
        if self._has_transformer and not find_spec("transformers"):
            raise NotInstalledError(f"{self._described} needs `transformers`. {self._advice}")
        optional = ("constituency",) if trees and self._has("constituency", listed) else ()
        self.parts = {processor: listed[processor] for processor in (*_NEEDED, *optional)}

    def _parts(self, package: str) -> dict[str, str]:
        """The name of each processor's model in a package, which may be a treebank's name."""
        index = self.folder / "resources.json"
        if not index.is_file():
            return {}
        try:
            resources = json.loads(index.read_text(encoding="utf-8-sig")).get(self.language, {})
            alike = dict.fromkeys((*_NEEDED, "constituency"), package)
            return dict(resources.get("packages", {}).get(package, alike))
        except (ValueError, AttributeError, TypeError):
            raise ConfigError(f"{index} is damaged. Fetch or train the model again.") from None

    def _has(self, processor: str, listed: dict[str, str]) -> bool:
        name = listed.get(processor)
        is_built_in = (processor, name) == ("lemma", "identity")
        return is_built_in or (self.folder / self.language / processor / f"{name}.pt").is_file()

    def load(self, device: str | None, batch_size: int) -> None:
        try:
            self._pipeline = self._stanza_pipeline(device, batch_size)
        except (ImportError, OSError) as error:
            if not self._has_transformer:
                raise
            cause = f"{self._described} cannot load its transformer ({one_line(str(error))})"
            raise NotInstalledError(f"{cause}. {self._advice}") from None

    def _stanza_pipeline(self, device: str | None, batch_size: int) -> Any:
        import stanza

        return stanza.Pipeline(
            self.language,
            dir=str(self.folder),
            package=None,
            processors={"tokenize": "default", **self.parts},
            tokenize_pretokenized=True,
            download_method=None,
            device=device,
            logging_level="ERROR",
            pos_batch_maximum_tokens=batch_size,
            depparse_batch_size=batch_size,
        )

    def analyse(self, sentences: Sequence[Sequence[str]]) -> list[Any]:
        """Stanza's `Sentence` for each list of words."""
        words = [[word[:_LONGEST_WORD].strip() or "_" for word in each] for each in sentences]
        return list(self._pipeline(words).sentences) if words else []


def _download_advice(language: str, package: str, folder: Path | None) -> str:
    where = f", model_dir={str(folder)!r}" if folder else ""
    call = f"stanza.download({language!r}, package={package!r}{where})"
    return f'Fetch it with: python -c "import stanza; {call}"'


def _transformer_advice(language: str, package: str, folder: Path | None) -> str:
    """`stanza.download` leaves out the transformer's weights. Loading a pipeline fetches them."""
    where = f", dir={str(folder)!r}" if folder else ""
    call = f"stanza.Pipeline({language!r}, package={package!r}{where})"
    return (
        "Fetch it, with its transformer's weights, by running: "
        f"pip install 'stanza[transformers]' && python -c \"import stanza; {call}\""
    )


def _release() -> str:
    remedy = "Run: pip install 'paxflow[stanza]'"
    try:
        release = metadata.version("stanza")
    except metadata.PackageNotFoundError:
        raise NotInstalledError(f"Stanza is not installed. {remedy}") from None
    if tuple(map(int, release.split(".")[:2])) < _OLDEST_RELEASE:
        raise NotInstalledError(f"Stanza {release} is too old to load models safely. {remedy}")
    return release


def _usual_folder() -> Path:
    from stanza.resources.common import DEFAULT_MODEL_DIR

    return Path(DEFAULT_MODEL_DIR)
