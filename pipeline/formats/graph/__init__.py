"""One knowledge graph for a run, as GraphML or RDF.

A worker makes each document's graph (`nodes`, `edges`). When the run ends, `linking` finds which
of their named entities are the same, and a `writer` joins the graphs at those nodes.
"""
