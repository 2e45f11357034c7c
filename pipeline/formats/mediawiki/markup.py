"""Rendering parsed wikitext, and collecting the templates that are no part of its text."""

import html
import re
from dataclasses import dataclass, field

from mwparserfromhell import nodes
from mwparserfromhell.wikicode import Wikicode

from paxflow.pipeline.formats.mediawiki import links
from paxflow.pipeline.formats.mediawiki.inline import render_inline
from paxflow.pipeline.formats.mediawiki.language import Language
from paxflow.pipeline.formats.mediawiki.page import Page, normal_title
from paxflow.pipeline.formats.mediawiki.tidying import blocks, tidy
from paxflow.pipeline.formats.superscripts import raised

_STYLE = re.compile(r"'{5}|'''|''|__[A-Z]+__")
_MEDIA_FILE = re.compile(r"(?i):.*\.(?:jpe?g|png|svg|gif|tiff?|webp|og[agv]|webm)$")
_LANGUAGE_CODE = re.compile(r"[a-z]{2,3}(?:-[a-z]+)*|simple")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_BLOCKS = frozenset(("blockquote", "center", "div", "dl", "hr", "ol", "p", "poem", "ul"))
_ITEMS = frozenset(("dd", "dt", "li"))
_SIMPLE_FORMULA = re.compile(r"[^\\{}]{1,40}")


@dataclass(frozen=True)
class Attribute:
    """One argument of a template that is not blank."""

    name: str
    value: str
    """What it shows, with the markup of `links`. Empty if it has only images or other templates."""
    wikitext: str


@dataclass(frozen=True)
class Template:
    """One use of a template on a page."""

    name: str
    attributes: list[Attribute] = field(default_factory=list)


class Renderer:
    """Gives text in which links stay marked and list items begin with `*`."""

    def __init__(self, page: Page, language: Language) -> None:
        self.templates: list[Template] = []
        """Those met so far that are not inline, each before the ones inside it."""
        self._title, self._language = page.title, language
        hidden = (*page.hidden_namespaces, *language.hidden_namespaces)
        self._hidden = {name.casefold() for name in hidden}

    def render(self, code: Wikicode | None) -> str:
        return "".join(map(self.render_node, code.nodes)) if code else ""

    def render_node(self, node: nodes.Node) -> str:
        match node:
            case nodes.Text():
                return _STYLE.sub("", node.value)
            case nodes.Wikilink():
                return self._link(node)
            case nodes.Template():
                return self._template(node)
            case nodes.Tag():
                return self._tag(node)
            case nodes.HTMLEntity():
                return html.unescape(str(node))
            case nodes.ExternalLink():
                return self.render(node.title) if node.brackets else str(node.url)
            case nodes.Heading():
                return f"\n{'=' * node.level}{self.render(node.title).strip()}=\n"
        return ""

    def _link(self, node: nodes.Wikilink) -> str:
        target = self.render(node.title).strip()
        prefix, colon, _ = target.partition(":")
        is_hidden = prefix.strip().casefold() in self._hidden or _MEDIA_FILE.search(target)
        is_elsewhere = _LANGUAGE_CODE.fullmatch(prefix) and not node.text  # an old language link
        if colon and prefix and (is_hidden or is_elsewhere):
            return ""
        target = target.removeprefix(":")
        label = " ".join(links.unlinked(self.render(node.text)).split()) or target
        title = normal_title(target)
        is_markable = title and links.LINK.fullmatch(marked := links.link(title, label))
        return marked if is_markable else label

    def _template(self, node: nodes.Template) -> str:
        name = re.sub(r"(?i)^(?:(?:safe)?subst:|template:)+", "", str(node.name).strip())
        if name == "PAGENAME":
            return self._title
        # A parser function has its first argument after a colon: {{formatnum:1200}}.
        function, colon, first = name.partition(":")
        rendering = self._language.rendering_of(
            " ".join(function.replace("_", " ").split()) + colon
        )
        given = [(str(each.name).strip(), each.value) for each in node.params]
        if rendering == "":
            return ""
        if rendering is not None:
            arguments = {key: self.render(value).strip() for key, value in given}
            arguments |= {"1": first.strip()} if colon and "{" not in first else {}
            return render_inline(rendering, arguments, self._language)
        self.templates.append(template := Template(normal_title(name)))
        for key, value in dict(given).items():  # of two with one name, MediaWiki takes the last
            if wikitext := str(value).strip():
                template.attributes.append(Attribute(key, self._value(value), wikitext))
        return ""

    def _value(self, code: Wikicode) -> str:
        match [node for node in code.nodes if str(node).strip()]:
            case [nodes.ExternalLink() as only]:  # its label is often just "Official site"
                return str(only.url)
        items: list[str] = []
        for item in filter(None, (tidy(each.lstrip("* ")) for each in blocks(self.render(code)))):
            if items and (items[-1].endswith(",") or item.startswith("(")):  # a break for looks
                items[-1] += f" {item}"
            else:
                items.append(item)
        return links.ITEM_SEPARATOR.join(items)

    def _tag(self, node: nodes.Tag) -> str:
        tag = str(node.tag).strip().lower()
        if tag == "table" or any("display:none" in a.replace(" ", "") for a in node.attributes):
            return ""
        if tag in ("nowiki", "math", "chem"):
            source = str(node.contents or "").strip()
            return source if tag == "nowiki" or _SIMPLE_FORMULA.fullmatch(source) else ""
        text = self.render(node.contents)
        if tag == "br":
            return "\n\n"
        if tag in _ITEMS:
            return "*" if node.wiki_markup else f"\n*{text}\n"
        if tag in ("sup", "sub") and text.lstrip("+-−").isdecimal():
            return raised(text) if tag == "sup" else text.translate(_SUBSCRIPTS)
        return f"\n\n{text}\n\n" if tag in _BLOCKS else text
