"""Small files of gold coreference."""

GAP_HEADER = "ID\tText\tPronoun\tPronoun-offset\tA\tA-offset\tA-coref\tB\tB-offset\tB-coref\n"


def gap_row(key, text, pronoun, a, b, answer):
    cells = [key, text, pronoun, text.index(pronoun)]
    for letter, name in (("A", a), ("B", b)):
        cells += [name, text.index(name), str(answer == letter).upper()]
    return "\t".join(map(str, cells)) + "\n"


def conllu(*sentences):
    """From words written as `word` or `word/brackets`, with the brackets of `Entity=`."""
    lines = []
    for sentence in sentences:
        for number, word in enumerate(sentence.split(), 1):
            form, _, brackets = word.partition("/")
            misc = f"Entity={brackets}" if brackets else "_"
            lines.append("\t".join([str(number), form, *"_" * 7, misc]))
        lines.append("")
    return "\n".join(lines) + "\n"
