"""Noticing that a document is not in a model's language."""

import logging

from cassis import Cas

logger = logging.getLogger(__name__)


class LanguageCheck:
    """It warns once for each other language."""

    def __init__(self, model: str, language: str) -> None:
        self._model, self._language = model, language
        self._seen = {_code(language)}

    def __call__(self, cas: Cas) -> None:
        if (code := _code(cas.document_language)) not in self._seen:
            self._seen.add(code)
            logger.warning(
                "the model %s is for the language '%s', but a document is in '%s'. "
                "Choose another model, or correct the document's language.",
                *(self._model, self._language, cas.document_language),
            )


def _code(language: str) -> str:
    """`en` for `en-GB` and `EN_us`."""
    return language.replace("_", "-").partition("-")[0].lower()
