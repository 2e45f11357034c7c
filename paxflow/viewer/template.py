"""From the viewer's data to one page that needs nothing else."""

import base64
import hashlib
import html
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from importlib.resources import files
from string import Template
from typing import Any

from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.index import IndexEntry

_STYLES = ("theme", "header", "layout", "text", "cards", "details")
# Each comes after those that it imports.
_SCRIPTS = (
    *("dom", "words", "colours", "model", "roles", "bars", "text", "cards", "filter", "grid"),
    *("keys", "switches", "search", "summary", "arcs", "inspector", "details", "main"),
)
_IMPORT = re.compile(r"^import .*;\n", re.MULTILINE)


def page(data: Mapping[str, Any]) -> str:
    return Template(asset("page.html")).substitute(
        _code(_STYLES, _SCRIPTS), title=html.escape(one_line(data["name"])), data=_inert_json(data)
    )


def index_page(documents: Iterable[IndexEntry], counted: str) -> Iterator[str]:
    """In pieces, as there may be millions of documents. `counted` heads the last column."""
    code = _code(("theme", "header", "index"), ("dom", "words", "index"))
    start, end = map(Template, asset("index.html").split("$data"))
    yield start.substitute(code, counted=html.escape(one_line(counted)))
    yield from (f"{',' if n else ''}{_inert_json(each)}" for n, each in enumerate(documents))
    yield end.substitute(code)


def _code(styles: Sequence[str], scripts: Sequence[str]) -> dict[str, str]:
    style = "\n".join(asset(f"{name}.css") for name in styles)
    # A page cannot import from itself, so the modules become one.
    script = "\n".join(_IMPORT.sub("", asset(f"{name}.js")) for name in scripts)
    return {"style": style, "script": script, "policy": _policy(style, script)}


@cache
def asset(name: str) -> str:
    return (files("paxflow.viewer") / "assets" / name).read_text(encoding="utf-8")


def _inert_json(data: object) -> str:
    """In ASCII and without a `<`, nothing in it can end its element or be changed on the way."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


def _policy(style: str, script: str) -> str:
    """Only our own style and script apply, nothing is fetched, and no string becomes markup."""
    return (
        f"default-src 'none'; style-src '{digest(style)}'; script-src '{digest(script)}'; "
        "img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'"
    )


def digest(source: str) -> str:
    return f"sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}"
