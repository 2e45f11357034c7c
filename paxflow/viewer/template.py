"""From the viewer's data to one page that needs nothing else."""

import base64
import hashlib
import html
import json
import re
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from string import Template
from typing import Any

from paxflow.pipeline.formats.escaping import one_line

_STYLES = ("theme", "layout", "text", "cards", "details")
# Each comes after those that it imports.
_SCRIPTS = (
    *("dom", "model", "roles", "text", "cards", "grid", "keys", "switches"),
    *("arcs", "inspector", "details", "main"),
)
_IMPORT = re.compile(r"^import .*;\n", re.MULTILINE)


def page(data: Mapping[str, Any]) -> str:
    style = "\n".join(asset(f"{name}.css") for name in _STYLES)
    # A page cannot import from itself, so the modules become one.
    script = "\n".join(_IMPORT.sub("", asset(f"{name}.js")) for name in _SCRIPTS)
    return Template(asset("page.html")).substitute(
        title=html.escape(one_line(data["name"])),
        policy=_policy(style, script),
        style=style,
        script=script,
        data=_inert_json(data),
    )


@cache
def asset(name: str) -> str:
    return (files("paxflow.viewer") / "assets" / name).read_text(encoding="utf-8")


def _inert_json(data: Mapping[str, Any]) -> str:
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
