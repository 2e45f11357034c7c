"""UIMA's type system descriptor, and the pieces that its other descriptors are made of."""

from collections.abc import Callable, Iterable, Iterator

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.xml_tree import DECLARATION, Element, escape, parse_xml
from paxflow.typesystem.definitions import FeatureDefinition, TypeDefinition
from paxflow.typesystem.foreign import Definitions

ROOT_TAG = "typeSystemDescription"
_NAMESPACE = "http://uima.apache.org/resourceSpecifier"


def read_descriptor(
    text: str, imported: Callable[[str], Definitions] = lambda _: ()
) -> Definitions:
    """The types that it defines, after those that `imported` gives for each import's location."""
    root = parse_xml(text)
    if root.tag != ROOT_TAG:
        raise DocumentError(f"this is no type system. Its root must be <{ROOT_TAG}>.", root.line)
    locations = (each.attributes.get("location") for each in root.children("imports", "import"))
    return (
        *(definition for location in locations if location for definition in imported(location)),
        *map(_type, root.children("types", "typeDescription")),
    )


def _type(element: Element) -> TypeDefinition:
    return TypeDefinition(
        _required(element, "name"),
        _required(element, "supertypeName"),
        element.value("description"),
        tuple(map(_feature, element.children("features", "featureDescription"))),
        tuple(each.text for each in element.children("allowedValues", "value", "string")),
    )


def _feature(element: Element) -> FeatureDefinition:
    shared = element.value("multipleReferencesAllowed")
    return FeatureDefinition(
        _required(element, "name"),
        _required(element, "rangeTypeName"),
        element.value("elementType"),
        element.value("description"),
        shared.lower() == "true" if shared else None,
    )


def _required(element: Element, tag: str) -> str:
    if value := element.value(tag):
        return value
    raise DocumentError(f"<{element.tag}> has no <{tag}>. Add it.", element.line)


def write_descriptor(types: Iterable[TypeDefinition]) -> str:
    return write_specifier(ROOT_TAG, type_system_lines(types))


def write_specifier(tag: str, body: Iterable[str]) -> str:
    """Any of UIMA's descriptor files."""
    lines = (f'<{tag} xmlns="{_NAMESPACE}">', *_indented(body), f"</{tag}>")
    return DECLARATION + "\n".join(lines) + "\n"


def type_system_lines(types: Iterable[TypeDefinition]) -> Iterator[str]:
    return block("types", (line for definition in types for line in _type_lines(definition)))


def _type_lines(type_: TypeDefinition) -> Iterator[str]:
    values = (f"<value><string>{escape(each)}</string></value>" for each in type_.allowed_values)
    features = (line for feature in type_.features for line in _feature_lines(feature))
    head = leaves(name=type_.name, description=type_.description, supertypeName=type_.supertype)
    body = (*head, *block("features", features), *block("allowedValues", values))
    return block("typeDescription", body)


def _feature_lines(feature: FeatureDefinition) -> Iterator[str]:
    fields = leaves(
        name=feature.name,
        description=feature.description,
        rangeTypeName=feature.range,
        elementType=feature.element,
        multipleReferencesAllowed=None if feature.shared is None else str(feature.shared).lower(),
    )
    return block("featureDescription", fields)


def leaves(**values: str | None) -> Iterator[str]:
    return (f"<{tag}>{escape(value)}</{tag}>" for tag, value in values.items() if value)


def block(tag: str, lines: Iterable[str]) -> Iterator[str]:
    if inner := list(_indented(lines)):
        yield from (f"<{tag}>", *inner, f"</{tag}>")


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)
