"""The Link Grammar library, called through ctypes. Debian's binding serves only its own Python."""

import ctypes
import ctypes.util
from ctypes import c_char_p, c_float, c_int, c_size_t, c_void_p
from functools import cache, lru_cache
from typing import Any, NamedTuple

from paxflow.pipeline.errors import NotInstalledError

_REMEDY = (
    "Install the system packages liblink-grammar5 and link-grammar-dictionaries-en (Debian, "
    "Ubuntu), or link-grammar (Fedora, Homebrew)."
)
_Handler = ctypes.CFUNCTYPE(None, c_void_p, c_void_p)
# The library would print its remarks on standard output, among the results.
_IGNORE = _Handler(lambda message, data: None)

# Each function's result, and then its arguments.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "linkgrammar_get_version": (c_char_p,),
    "lg_error_set_handler": (c_void_p, _Handler, c_void_p),
    "dictionary_create_lang": (c_void_p, c_char_p),
    "dictionary_lookup_list": (c_void_p, c_void_p, c_char_p),
    "free_lookup_list": (None, c_void_p, c_void_p),
    "parse_options_create": (c_void_p,),
    "parse_options_delete": (c_int, c_void_p),
    "sentence_create": (c_void_p, c_char_p, c_void_p),
    "sentence_parse": (c_int, c_void_p, c_void_p),
    "sentence_delete": (None, c_void_p),
    "linkage_create": (c_void_p, c_size_t, c_void_p, c_void_p),
    "linkage_delete": (None, c_void_p),
    "linkage_disjunct_cost": (c_float, c_void_p),
    "linkage_get_num_words": (c_size_t, c_void_p),
    "linkage_get_num_links": (c_size_t, c_void_p),
    "linkage_get_word_char_start": (c_size_t, c_void_p, c_size_t),
    "linkage_get_link_label": (c_char_p, c_void_p, c_size_t),
    "linkage_get_link_lword": (c_size_t, c_void_p, c_size_t),
    "linkage_get_link_rword": (c_size_t, c_void_p, c_size_t),
}

_OPTIONS = {"verbosity": 0, "spell_guess": 0, "repeatable_rand": 1, "linkage_limit": 300}
# What the library's own program does when time runs out: it allows only short links.
_HURRIED = {"short_length": 8, "all_short_connectors": 1}
_SUBSCRIPT_MARK = "\x03"  # what the dictionary has in place of the dot of `meet.v`
WALL = -1


class Link(NamedTuple):
    """A link between two places. The left one may be `WALL`, the start of the sentence."""

    left: int
    right: int
    label: str


class Linkage(NamedTuple):
    """One analysis, with words known by their offsets in the text."""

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


@cache
def dictionary() -> int:
    library().lg_error_set_handler(_IGNORE, None)
    if not (english := library().dictionary_create_lang(b"en")):
        raise NotInstalledError(f"Link Grammar's English dictionary is not installed. {_REMEDY}")
    return int(english)


def version() -> str:
    return str(library().linkgrammar_get_version().decode())


@lru_cache(maxsize=100_000)
def entry(word: str, subscript: str) -> str | None:
    """How to ask for one reading of a word, such as *meet* as a verb, if the dictionary has it."""
    marked = f"{word}{_SUBSCRIPT_MARK}{subscript}"
    if not (found := library().dictionary_lookup_list(dictionary(), marked.encode())):
        return None
    library().free_lookup_list(dictionary(), found)
    return marked


def parse(text: str, seconds: int, null_links: int) -> list[Linkage]:
    """A sample of the linkages that leave out the fewest words; none if time runs out."""
    library().lg_error_set_handler(_IGNORE, None)  # each thread has a handler of its own
    limits = {"max_parse_time": seconds, "max_null_count": null_links}
    return _attempt(text, _OPTIONS | limits) or _attempt(text, _OPTIONS | limits | _HURRIED)


def _attempt(text: str, settings: dict[str, int]) -> list[Linkage]:
    lib = library()
    options = c_void_p(lib.parse_options_create())
    sentence = lib.sentence_create(text.encode(), dictionary())
    try:
        for name, value in settings.items():
            getattr(lib, f"parse_options_set_{name}")(options, value)
        count = lib.sentence_parse(sentence, options)
        linkages = (lib.linkage_create(number, sentence, options) for number in range(count))
        return [_read(linkage) for linkage in linkages if linkage]
    finally:
        lib.sentence_delete(sentence)
        lib.parse_options_delete(options)


def _read(linkage: int) -> Linkage:
    lib = library()
    words = range(1, lib.linkage_get_num_words(linkage))
    offsets = [WALL, *(lib.linkage_get_word_char_start(linkage, word) for word in words)]
    links = [
        Link(
            offsets[lib.linkage_get_link_lword(linkage, number)],
            offsets[lib.linkage_get_link_rword(linkage, number)],
            lib.linkage_get_link_label(linkage, number).decode(),
        )
        for number in range(lib.linkage_get_num_links(linkage))
    ]
    cost = lib.linkage_disjunct_cost(linkage)
    lib.linkage_delete(linkage)
    return Linkage(links, cost)
