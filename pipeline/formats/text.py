"""Plain text."""

from cassis import Cas

from paxflow.pipeline.formats.reader import Reader, Source


class TextReader(Reader):
    suffixes = (".txt", ".text")

    def read(self, source: Source) -> Cas:
        return self.new_document(source, self.decode(source))
