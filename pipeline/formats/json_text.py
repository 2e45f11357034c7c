"""Reading JSON with errors that name the line, and writing it safely."""

import json
from typing import Any

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.escaping import UNPRINTABLE
from paxflow.pipeline.formats.reader import too_deep

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False, default=vars).encode


def parse_json(text: str, first_line: int = 1) -> Any:
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        ended = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        problem = "the JSON ends too early" if ended else f"this is not valid JSON ({error.msg})"
        line = first_line + text.rstrip().count("\n", 0, error.pos)
        raise DocumentError(f"{problem}. Copy or export it again.", line) from None
    except RecursionError:
        raise too_deep(first_line) from None
    except ValueError as error:
        raise DocumentError(f"this is not valid JSON ({error}).", first_line) from None


def to_json(value: Any) -> str:
    """On one line, with nothing raw in it that could steer a terminal."""
    text = _encode(value)
    if text.isascii() and "\x7f" not in text:  # JSON itself escapes ASCII's other controls
        return text
    return UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)
