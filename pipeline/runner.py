"""Running a pipeline over a corpus, in which a bad document fails alone."""

import errno
import logging
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.outputs import Output
from paxflow.pipeline.pipeline import Pipeline, batches
from paxflow.pipeline.sources import Source
from paxflow.typesystem.document import DEFAULT_LANGUAGE, document_name, new_document

logger = logging.getLogger(__name__)

# The output itself is gone or full, so no later document would fare better.
_FATAL = (errno.EPIPE, errno.ENOSPC, errno.EDQUOT, errno.EROFS)


@dataclass
class Run:
    pipeline: Pipeline
    output: Output
    encoding: str | None = None
    language: str = DEFAULT_LANGUAGE
    done: int = 0
    failed: int = 0

    def over(self, sources: Iterable[Source]) -> None:
        with self.output.open(self.pipeline.typesystem):
            for batch in batches(self._read(sources)):
                for cas in self._annotate(batch):
                    self._write(cas)

    def _read(self, sources: Iterable[Source]) -> Iterator[Cas]:
        for source in sources:
            try:
                yield self._document(source.name, source.text(self.encoding))
            except DocumentError as error:
                self._fail(source.name, error)

    def _document(self, name: str | None, text: str) -> Cas:
        return new_document(text, self.pipeline.typesystem, name, self.language)

    def _annotate(self, batch: list[Cas]) -> list[Cas]:
        try:
            return list(self.pipeline.stream(batch))
        except Exception as error:
            if len(batch) == 1:
                self._fail(document_name(batch[0]), error)
                return []
        # Any of them may be the cause, and all may be half done: start each afresh.
        fresh = (self._document(document_name(cas), cas.sofa_string) for cas in batch)
        return [annotated for cas in fresh for annotated in self._annotate([cas])]

    def _write(self, cas: Cas) -> None:
        name = document_name(cas) or ""
        try:
            self.output.write(name, cas)
            self.done += 1
        except Exception as error:
            if isinstance(error, OSError) and error.errno in _FATAL:
                raise
            self._fail(name, error)

    def _fail(self, name: str | None, error: Exception) -> None:
        self.failed += 1
        kind = "" if isinstance(error, DocumentError) else f"{type(error).__name__}: "
        logger.error("%s: %s%s", name, kind, error)
