"""The names of the files in a run's folder."""

import hashlib
import re

TYPESYSTEM_FILE = "TypeSystem.xml"
OWN_TYPESYSTEM_SUFFIX = ".typesystem.xml"
ROWS_STEM = "pas"
ERRORS_FILE = "errors.jsonl"
STATE_FOLDER = ".paxflow"

_UNSAFE = re.compile(r'[\x00-\x1f\x7f-\x9f/\\:*?"<>|\ud800-\udfff]|^\.|[. ]$')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
_LONGEST_NAME = 200  # bytes, which leaves room for suffixes under the usual limit of 255


def safe_name(name: str) -> str:
    safe = _UNSAFE.sub("_", name) or "_"
    safe = f"_{safe}" if _DEVICE.match(safe) else safe
    if len(encoded := safe.encode()) <= _LONGEST_NAME:
        return safe
    start = encoded[: _LONGEST_NAME - 17].decode(errors="ignore")
    return f"{start}-{hashlib.sha256(encoded).hexdigest()[:16]}"
