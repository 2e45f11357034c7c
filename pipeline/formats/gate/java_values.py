"""Feature values in GATE XML: Java's simple classes, and XStream's XML for lists and maps."""

import re
from collections.abc import Callable
from itertools import islice
from typing import Any

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.xml_tree import Element, escape, parse_xml

_WRAPPER = "gate.corpora.ObjectWrapper"
_STEP = re.compile(r"([^\[]+)(?:\[(\d+)\])?")

# By Java's names for the classes, in lower case, and by XStream's.
_SIMPLE: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("byte", "short", "int", "integer", "long", "biginteger", "big-int"), int),
    **dict.fromkeys(("float", "double", "bigdecimal", "big-decimal"), float),
    "boolean": lambda text: text.strip().lower() == "true",
    "null": lambda text: None,
}


def from_java(attributes: dict[str, str], text: str) -> Any:
    """The plain value, or the text itself where there is none."""
    class_name = attributes.get("className", "")
    try:
        if class_name == _WRAPPER:
            wrapper = parse_xml(text)
            inner = next(wrapper.children(), None)
            return inner and _XStream(budget=10 * len(text)).value([wrapper, inner])
        if item_class := attributes.get("itemClassName"):  # how GATE wrote lists before version 7
            return [_simple(item_class, item) for item in text.split(";") if item]
        return _simple(class_name, text)
    except (DocumentError, LookupError, RecursionError, StopIteration, TypeError, ValueError):
        return text


def to_java(value: Any) -> tuple[dict[str, str], str]:
    """The attributes and the text of a <Value> element."""
    if value is None:
        return {"className": _WRAPPER}, f"<{_WRAPPER}/>"
    if isinstance(value, list | dict):
        tag, content = _xstream(value)
        inner = f'<value class="{tag}">{content}</value>'
        return {"className": _WRAPPER}, f"<?xml version='1.1'?><{_WRAPPER}>{inner}</{_WRAPPER}>"
    class_name, _, text = _spelled(value)
    return {"className": class_name}, text


def _simple(class_name: str, text: str) -> Any:
    return _SIMPLE.get(class_name.rpartition(".")[2].lower(), str)(text)


def _spelled(value: Any) -> tuple[str, str, str]:
    """Java's class for a simple value, XStream's tag for that, and the value as text."""
    if isinstance(value, bool):
        return "java.lang.Boolean", "boolean", str(value).lower()
    if isinstance(value, int) and -(2**31) <= value < 2**31:
        return "java.lang.Integer", "int", str(value)
    if isinstance(value, int) and -(2**63) <= value < 2**63:
        return "java.lang.Long", "long", str(value)
    if isinstance(value, int):
        return "java.math.BigInteger", "big-int", str(value)
    if isinstance(value, float):  # gatenlp reads no other class of fractions
        return "java.math.BigDecimal", "big-decimal", str(value)
    return "java.lang.String", "string", str(value)


def _xstream(value: Any) -> tuple[str, str]:
    if value is None:
        return "null", ""
    if isinstance(value, list):
        return "list", "".join(map(_xstream_element, value))
    if isinstance(value, dict):
        entries = (_xstream_element(key) + _xstream_element(item) for key, item in value.items())
        return "linked-hash-map", "".join(f"<entry>{entry}</entry>" for entry in entries)
    _, tag, text = _spelled(value)
    return tag, escape(text)


def _xstream_element(value: Any) -> str:
    tag, content = _xstream(value)
    return f"<{tag}>{content}</{tag}>"


class _XStream:
    """Reads values by their paths from the root, which a reference to a shared one needs."""

    def __init__(self, budget: int) -> None:
        self.budget = budget  # references to references could stand for billions of values

    def value(self, path: list[Element]) -> Any:
        element = path[-1]
        self.budget -= 1 + len(element.text)
        if self.budget < 0:
            raise ValueError("too much is repeated")
        if reference := element.attributes.get("reference"):
            return self.value(_follow(path, reference))
        kind, children = element.attributes.get("class", element.tag), list(element.children())
        if kind.lower().endswith("map"):
            pairs = ([self.value([*path, e, part]) for part in e.children()] for e in children)
            return {str(key): value for key, value in pairs}
        if kind.lower().endswith(("list", "set", "-array", "vector")):
            return [self.value([*path, child]) for child in children]
        if children:
            return {child.tag: self.value([*path, child]) for child in children}
        return _simple(kind, element.text)


def _follow(path: list[Element], reference: str) -> list[Element]:
    path = list(path)
    for step in reference.split("/"):
        if step == "..":
            path.pop()
        elif found := _STEP.fullmatch(step):
            path.append(next(islice(path[-1].children(found[1]), int(found[2] or 1) - 1, None)))
    return path
