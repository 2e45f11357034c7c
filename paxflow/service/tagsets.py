"""The labels that a project in INCEpTION allows for a feature."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from paxflow.service.messages import bad_request


class Tagset:
    """Turns our labels into a project's, and counts those that it has no tag for."""

    def __init__(self, tags: Iterable[str], has_subtypes: bool) -> None:
        """With `has_subtypes`, `obl` will do for `obl:agent`."""
        self._tags, self._has_subtypes = set(tags), has_subtypes
        self._by_spelling = {tag.casefold(): tag for tag in sorted(self._tags)}
        self.withheld = Counter[str]()

    def tag_for(self, label: str) -> str | None:
        """A tagset without tags can only be an open one, so it allows every label."""
        if not self._tags or label in self._tags:
            return label
        for candidate in (label, label.partition(":")[0]) if self._has_subtypes else (label,):
            if tag := self._by_spelling.get(candidate.casefold()):
                return tag
        self.withheld[label] += 1
        return None


def tags_for(tagsets: Any, layer: str, feature: str) -> list[str]:
    """The tags that a request's `tagsets` lists for one feature. Older clients send none."""
    try:
        return [
            str(tag["tag"])
            for tagset in tagsets or ()
            for target in tagset.get("targets") or ()
            if (target["type"], target["feature"]) == (layer, feature)
            for tag in tagset.get("tags") or ()
        ]
    except (AttributeError, KeyError, TypeError):
        raise bad_request(
            "`tagsets` is malformed. Send a list of objects with `tags`, each with a `tag`, "
            "and `targets`, each with a `type` and a `feature`."
        ) from None
