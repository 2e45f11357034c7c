"""GraphML, for NetworkX, Gephi, Cytoscape and the like."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from paxflow.pipeline.formats.graph.elements import EDGE_PROPERTIES
from paxflow.pipeline.formats.graph.writer import GraphWriter, Subgraph
from paxflow.pipeline.formats.xml_tree import DECLARATION, escape

_KEYS: dict[str, dict[str, type]] = {
    "node": {"label": str, "kind": str, "type": str, "aliases": list, "document": str},
    "edge": {"label": str, **EDGE_PROPERTIES},
}
_TYPES = {bool: "boolean", int: "int", float: "double"}


class GraphMlWriter(GraphWriter):
    """Writes a directed multigraph. GraphML has no lists, so those are JSON in a string."""

    suffix = ".graphml"

    def write(self, subgraphs: Iterable[Subgraph]) -> Iterator[str]:
        yield f'{DECLARATION}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
        for owner, keys in _KEYS.items():
            for name, type_ in keys.items():
                described = f'attr.name="{name}" attr.type="{_TYPES.get(type_, "string")}"'
                yield f'  <key id="{owner}_{name}" for="{owner}" {described}/>\n'
        yield '  <graph edgedefault="directed">\n'
        for subgraph in subgraphs:
            for id_, node in subgraph.nodes:
                data = _data("node", vars(node) | {"document": subgraph.document})
                yield f'    <node id="{id_}">{data}</node>\n'
            for source, edge, target in subgraph.edges:
                data = _data("edge", edge.properties | {"label": edge.label})
                yield f'    <edge source="{source}" target="{target}">{data}</edge>\n'
        yield "  </graph>\n</graphml>\n"


def _data(owner: str, values: Mapping[str, Any]) -> str:
    return "".join(
        f'<data key="{owner}_{name}">{escape(_text(value))}</data>'
        for name in _KEYS[owner]
        if (value := values.get(name)) not in (None, [])
    )


def _text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
