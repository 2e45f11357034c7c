"""The names of the files in a run's folder."""

import hashlib
import json
import re
from pathlib import Path

TYPESYSTEM_FILE = "TypeSystem.xml"
OWN_TYPESYSTEM_SUFFIX = ".typesystem.xml"
ROWS_STEM = "pas"
ERRORS_FILE = "errors.jsonl"
STATE_FOLDER = ".paxflow"
INDEX_STEM = "index"
INDEX_RECORD = "index.json"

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


def index_in(folder: Path) -> str | None:
    """The name of the index that a run wrote in a folder, unless it has been changed since."""
    try:
        record = json.loads((folder / STATE_FOLDER / INDEX_RECORD).read_bytes())
        path = folder / Path(record["file"]).name
        is_ours = path.name.startswith(INDEX_STEM) and path.stat().st_size == record["size"]
    except (OSError, LookupError, TypeError, ValueError):
        return None
    return path.name if is_ours else None
