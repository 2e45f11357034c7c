"""The page at `/`: a form, whose answer is the HTML viewer in a frame."""

from functools import cache
from importlib.resources import files
from string import Template

from paxflow.viewer.template import asset, digest


@cache
def front_page() -> str:
    page, layout, script = (
        (files("paxflow.service") / "assets" / f"page.{suffix}").read_text(encoding="utf-8")
        for suffix in ("html", "css", "js")
    )
    style = asset("theme.css") + layout
    policy = (
        f"default-src 'none'; style-src '{digest(style)}'; script-src '{digest(script)}'; "
        "img-src data:; base-uri 'none'; form-action 'self'; frame-src 'self'"
    )
    return Template(page).substitute(policy=policy, style=style, script=script)
