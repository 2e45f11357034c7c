"""What RASP's text output and its GATE annotations have in common."""

_IRREGULAR = {"be+s": "is", "be+ed": "was", "be+en": "been", "be+": "are", "be+ing": "being"}
_IRREGULAR |= {"have+s": "has", "have+ed": "had", "have+en": "had", "do+ed": "did", "do+en": "done"}


def label_of(relation: str, subtype: str | None) -> str:
    """A relation with its subtype, as in `xcomp:to` and `ncmod:poss`."""
    return f"{relation}:{subtype.lower()}" if subtype and subtype != "_" else relation


def lemma_of(analysis: str) -> str:
    """*require* from `require+s`."""
    lemma, plus, suffix = analysis.rpartition("+")
    return lemma if plus and lemma and suffix in ("", "s", "ed", "en", "ing") else analysis


def spelled(analysis: str) -> str:
    """*requires* from `require+s`, by the regular rules. RASP itself does not keep the word."""
    lemma = lemma_of(analysis)
    suffix = analysis[len(lemma) + 1 :].replace("en", "ed")
    if analysis in _IRREGULAR or not suffix:
        return _IRREGULAR.get(analysis, lemma)
    if suffix != "ing" and lemma.endswith("y") and lemma[-2:-1] not in "aeiou":
        return lemma[:-1] + ("ies" if suffix == "s" else "ied")
    if suffix == "s":
        return lemma + ("es" if lemma.endswith(("s", "x", "z", "ch", "sh", "o")) else "s")
    keeps_e = suffix == "ing" and lemma.endswith("ee")
    return (lemma if keeps_e else lemma.removesuffix("e")) + suffix
