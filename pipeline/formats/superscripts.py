"""Raised digits in plain text. As ordinary digits, a footnote mark would spoil its word."""

_SUPERSCRIPTS = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")


def raised(text: str) -> str:
    return text.translate(_SUPERSCRIPTS)
