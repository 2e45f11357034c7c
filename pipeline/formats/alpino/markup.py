"""XML that is only noted down. Making lxml's elements costs more than all else about a tree."""

from collections.abc import Mapping

from paxflow.pipeline.formats.xml_tree import escape

Attributes = Mapping[str, str | None]
"""Those that have no value are left out."""


class Markup:
    """XML as a skeleton of text, with one tag's attributes in each gap."""

    def __init__(self) -> None:
        self.skeleton = [""]
        self.attributes: list[Attributes] = []

    def add(self, tag: str, attributes: Attributes, end: str = "/>") -> None:
        self.skeleton[-1] += f"<{tag}"
        self.attributes.append(attributes)
        self.skeleton.append(end)

    def open(self, tag: str, attributes: Attributes, text: str = "") -> None:
        self.add(tag, attributes, f">{escape(text)}" if text else ">")

    def close(self, tag: str) -> None:
        self.skeleton[-1] += f"</{tag}>"

    def xml(self) -> str:
        gaps = (
            "".join([f' {name}="{escape(value)}"' for name, value in each.items() if value])
            for each in (*self.attributes, {})
        )
        return "".join(piece + gap for piece, gap in zip(self.skeleton, gaps, strict=True))
