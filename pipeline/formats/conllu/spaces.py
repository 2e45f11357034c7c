"""How CoNLL-U's MISC column says what stands between tokens, as UDPipe does it."""

import re

_CODES = {" ": "s", "\t": "t", "\r": "r", "\n": "n", "|": "p", "\\": "\\"}
_CHARACTERS = {code: character for character, code in _CODES.items()}


def escape_spaces(text: str) -> str:
    def code(found: re.Match[str]) -> str:
        return "\\" + _CODES.get(found[0], f"u{ord(found[0]):04X}")

    return re.sub(r"[\s|\\\x00-\x1f\x7f-\x9f\u200b\ud800-\udfff\ufeff]", code, text)


def unescape_spaces(text: str) -> str:
    def character(found: re.Match[str]) -> str:
        return chr(int(found[1], 16)) if found[1] else _CHARACTERS[found[2]]

    return re.sub(r"\\(?:u([0-9A-Fa-f]{4})|([strnp\\]))", character, text)


def attributes_in(misc: str) -> dict[str, str]:
    pairs = (attribute.partition("=") for attribute in misc.split("|"))
    return {name: unescape_spaces(value) for name, _, value in pairs if name.startswith("Space")}
