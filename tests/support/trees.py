"""Dependency trees for the tests of the neural parser and its training."""


def is_tree(heads):
    """Heads count from 1, and the root's is 0."""
    reached = [0]
    for head in reached:
        reached += (number for number, own in enumerate(heads, 1) if own == head)
    return list(heads).count(0) == 1 and len(reached) == len(heads) + 1


def conllu(*sentences):
    """Words are written as `form/lemma/UPOS/XPOS/head/relation`, with + if no space follows."""
    lines = []
    for sentence in sentences:
        for number, word in enumerate(sentence.split(), 1):
            form, lemma, upos, xpos, head, relation = word.rstrip("+").split("/")
            misc = "SpaceAfter=No" if word.endswith("+") else "_"
            cells = str(number), form, lemma, upos, xpos, "_", head, relation, "_", misc
            lines.append("\t".join(cells))
        lines.append("")
    return "\n".join(lines) + "\n"
