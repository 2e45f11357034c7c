"""The names of the files in a run's folder that belong to no one document."""

TYPESYSTEM_FILE = "TypeSystem.xml"
OWN_TYPESYSTEM_SUFFIX = ".typesystem.xml"
ROWS_STEM = "pas"
ERRORS_FILE = "errors.jsonl"
STATE_FOLDER = ".paxflow"
