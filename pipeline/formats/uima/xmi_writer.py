"""UIMA's XMI, written in one pass. cassis's own writer takes quadratic time on a long document."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, count, groupby, islice
from typing import Any

from cassis import Cas

from paxflow.pipeline.formats.uima.cas_graph import CasGraph
from paxflow.pipeline.formats.uima.xmi_elements import ElementWriter, decimals, element_writer
from paxflow.pipeline.formats.writer import Writer
from paxflow.pipeline.formats.xml_tree import DECLARATION, warn_of_illegal_characters
from paxflow.typesystem import names

_STRUCTURES_AT_A_TIME, _MEMBERS_AT_A_TIME = 2000, 200


class XmiWriter(Writer):
    """Writes a whole CAS, with its structures in the order of their ids."""

    suffix = ".xmi"
    per_document = True
    needs_typesystem = True

    def render(self, cas: Cas) -> Iterator[str]:
        warn_of_illegal_characters(cas)
        return chain.from_iterable(_Serializer(CasGraph(cas, self.selection)).sections())


class _Serializer:
    def __init__(self, graph: CasGraph) -> None:
        self.graph = graph
        self.root, self.prefixes = _namespaces(tuple(type_.name for type_ in graph.cas.typesystem))

    def sections(self) -> Iterator[Iterable[str]]:
        cas = self.graph.cas
        yield DECLARATION, self.root, '<cas:NULL xmi:id="0"/>\n'
        sofas = self._lines(cas.sofas)
        written = 0
        while some := self.graph.structures[written : written + _STRUCTURES_AT_A_TIME]:
            yield self._lines(some)
            written += len(some)
        yield sofas
        yield from map(self._view, cas.sofas, self.graph.members)
        yield ("</xmi:XMI>\n",)

    def _view(self, sofa: Any, members: list[Any]) -> Iterator[str]:
        yield f'<cas:View sofa="{sofa.xmiID}" members="'
        rest, space = iter(members), ""
        while some := list(islice(rest, _MEMBERS_AT_A_TIME)):
            yield space + " ".join(decimals([member.xmiID for member in some]))
            space = " "
        yield '"/>\n'

    def _lines(self, structures: list[Any]) -> Iterator[str]:
        try:
            return self._lines_by_type(structures)
        except KeyError:  # what is in no view is numbered in the order of the references to it
            for structure in structures:
                self.graph.numbers(self._writer(structure).referred_to(structure))
            return self._lines_by_type(structures)

    def _lines_by_type(self, structures: list[Any]) -> Iterator[str]:
        """Each type's structures are written together, and the lines then put back in order."""
        groups: dict[type, list[Any]] = defaultdict(list)
        for class_, run in groupby(structures, type):
            groups[class_] += run
        lines = {
            class_: self._writer(group[0]).lines(self.graph, group)
            for class_, group in groups.items()
        }
        return map(next, map(lines.__getitem__, map(type, structures)))

    def _writer(self, structure: Any) -> ElementWriter:
        package, name = _split(structure.type.name)
        return element_writer(structure, f"{self.prefixes[package]}:{name}")


def _split(type_name: str) -> tuple[str, str]:
    package, _, name = type_name.rpartition(".")
    return package or "uima.noNamespace", name


@lru_cache(maxsize=16)
def _namespaces(type_names: tuple[str, ...]) -> tuple[str, dict[str, str]]:
    """The root's start tag, and each package's prefix: its last part, numbered if that is taken."""
    prefixes = {"uima.cas": "cas", "uima.tcas": "tcas"}
    for package in sorted({_split(name)[0] for name in type_names} - prefixes.keys()):
        stem = names.short_name(package)
        stem = f"_{stem}" if stem.lower().startswith(("xml", "xmi")) else stem
        candidates = (stem if number == 1 else f"{stem}{number}" for number in count(1))
        prefixes[package] = next(name for name in candidates if name not in prefixes.values())
    namespaces = "".join(
        f' xmlns:{prefix}="http:///{package.replace(".", "/")}.ecore"'
        for package, prefix in prefixes.items()
    )
    return f'<xmi:XMI xmlns:xmi="http://www.omg.org/XMI"{namespaces} xmi:version="2.0">\n', prefixes
