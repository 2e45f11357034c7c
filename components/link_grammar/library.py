"""The Link Grammar library, called through ctypes. Debian's binding serves only its own Python."""

import ctypes
import ctypes.util
import logging
from collections.abc import Callable, Iterator
from ctypes import c_bool, c_char_p, c_float, c_int, c_size_t, c_void_p
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from paxflow.pipeline.errors import NotInstalledError

logger = logging.getLogger(__name__)

_REMEDY = (
    "Install the system packages liblink-grammar5 and link-grammar-dictionaries-en (Debian, "
    "Ubuntu), or link-grammar (Fedora, Homebrew)."
)
_Handler = ctypes.CFUNCTYPE(None, c_void_p, c_void_p)

# Each function's result, and then its arguments.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "linkgrammar_get_version": (c_char_p,),
    "lg_error_set_handler": (c_void_p, _Handler, c_void_p),
    "dictionary_create_lang": (c_void_p, c_char_p),
    "parse_options_create": (c_void_p,),
    "parse_options_delete": (c_int, c_void_p),
    "parse_options_timer_expired": (c_bool, c_void_p),
    "sentence_create": (c_void_p, c_char_p, c_void_p),
    "sentence_parse": (c_int, c_void_p, c_void_p),
    "sentence_delete": (None, c_void_p),
    "linkage_create": (c_void_p, c_size_t, c_void_p, c_void_p),
    "linkage_delete": (None, c_void_p),
    "linkage_disjunct_cost": (c_float, c_void_p),
    "linkage_get_num_words": (c_size_t, c_void_p),
    "linkage_get_num_links": (c_size_t, c_void_p),
    "linkage_get_word": (c_char_p, c_void_p, c_size_t),
    "linkage_get_word_char_start": (c_size_t, c_void_p, c_size_t),
    "linkage_get_word_char_end": (c_size_t, c_void_p, c_size_t),
    "linkage_get_link_label": (c_char_p, c_void_p, c_size_t),
    "linkage_get_link_lword": (c_size_t, c_void_p, c_size_t),
    "linkage_get_link_rword": (c_size_t, c_void_p, c_size_t),
}

_OPTIONS = {"verbosity": 0, "spell_guess": 0, "repeatable_rand": 1, "linkage_limit": 1000}
# What the library's own program does when time runs out: it allows only short links.
_HURRIED = {"short_length": 8, "all_short_connectors": 1}
_MOST_LINKAGES = 60


class Word(NamedTuple):
    """A word as the dictionary has it, such as `meet.v`, and its place in the text."""

    entry: str
    begin: int
    end: int


class Link(NamedTuple):
    left: int
    right: int
    label: str


@dataclass(frozen=True)
class Linkage:
    """One analysis. The walls at both ends of the sentence are words that span nothing."""

    words: list[Word]
    links: list[Link]
    cost: float


@cache
def library() -> ctypes.CDLL:
    if not (name := ctypes.util.find_library("link-grammar")):
        raise NotInstalledError(f"the Link Grammar library is not installed. {_REMEDY}")
    loaded = ctypes.CDLL(name)
    for function, (result, *arguments) in _SIGNATURES.items():
        getattr(loaded, function).restype = result
        getattr(loaded, function).argtypes = arguments
    return loaded


@_Handler
def _ignore(_message: int, _data: int) -> None:
    """The library would print its remarks on standard output, among the results."""


@cache
def dictionary() -> int:
    library().lg_error_set_handler(_ignore, None)
    if not (english := library().dictionary_create_lang(b"en")):
        raise NotInstalledError(f"Link Grammar's English dictionary is not installed. {_REMEDY}")
    return int(english)


def version() -> str:
    return str(library().linkgrammar_get_version().decode())


def parse(text: str, seconds: int, null_links: int) -> list[Linkage]:
    """The cheapest linkages among those that leave out the fewest words; none if time runs out."""
    library().lg_error_set_handler(_ignore, None)  # each thread has a handler of its own
    limits = {"max_parse_time": seconds, "max_null_count": null_links}
    return _attempt(text, _OPTIONS | limits) or _attempt(text, _OPTIONS | limits | _HURRIED)


def _attempt(text: str, settings: dict[str, int]) -> list[Linkage]:
    lib = library()
    options = c_void_p(lib.parse_options_create())
    sentence = lib.sentence_create(text.encode(), dictionary())
    try:
        for name, value in settings.items():
            getattr(lib, f"parse_options_set_{name}")(options, value)
        count = min(lib.sentence_parse(sentence, options), _MOST_LINKAGES)
        return [_read(lib.linkage_create(number, sentence, options)) for number in range(count)]
    finally:
        lib.sentence_delete(sentence)
        lib.parse_options_delete(options)


def _read(linkage: int) -> Linkage:
    lib = library()
    words = [
        Word(
            lib.linkage_get_word(linkage, n).decode(errors="replace"),
            lib.linkage_get_word_char_start(linkage, n),
            lib.linkage_get_word_char_end(linkage, n),
        )
        for n in range(lib.linkage_get_num_words(linkage))
    ]
    links = [
        Link(
            lib.linkage_get_link_lword(linkage, n),
            lib.linkage_get_link_rword(linkage, n),
            lib.linkage_get_link_label(linkage, n).decode(),
        )
        for n in range(lib.linkage_get_num_links(linkage))
    ]
    cost = lib.linkage_disjunct_cost(linkage)
    lib.linkage_delete(linkage)
    return Linkage(words, links, cost)
