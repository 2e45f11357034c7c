"""From grammar files to a grammar, with errors that name the line, the column and the remedy."""

from functools import cache
from pathlib import Path

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken
from lark.exceptions import VisitError

from paxflow.components.rules.compiling import Compiler
from paxflow.components.rules.grammar import Grammar
from paxflow.components.rules.pattern_compiling import RuleError, unquoted
from paxflow.pipeline.errors import ConfigError, DocumentError, Problem
from paxflow.pipeline.formats.decoding import decode

_MOST_LEVELS = 100
_DESCRIPTIONS = {
    "$END": "the end of the file",
    "COMPARE": "':', '~:'",
    "ENTRY_KIND": "'tag', 'word', 'lemma'",
    "NAME": "a name",
    "NUMBER": "a number",
    "OF_CATEGORY": "_CATEGORY",
    "ORDER": "'<', '>', '==', '!='",
    "REFERENCE": "&#1",
    "REPEAT": "'*', '+'",
    "STRING": 'a "word"',
    "TYPE": "@Type",
    "VARIABLE": "a variable such as #1",
}


def read_grammar(path: Path) -> Grammar:
    grammar, problems = Grammar(), list[Problem]()
    _read(path, grammar, problems, set())
    if problems:
        raise ConfigError(*problems)
    return grammar


def _read(path: Path, grammar: Grammar, problems: list[Problem], seen: set[Path]) -> None:
    seen.add(path.resolve())
    for statement in _statements(path, grammar, problems):
        if statement.data == "include":
            included = path.parent / unquoted(str(statement.children[0]))
            if not included.is_file():
                message = f"there is no file {included}. Give its path from this file's folder."
                problems.append(_problem(path, statement.meta.line, statement.meta.column, message))
            elif included.resolve() not in seen:
                _read(included, grammar, problems, seen)
            continue
        try:
            _check_depth(statement)
            Compiler(grammar, f"{path.name}:{statement.meta.line}").transform(statement)
            grammar.vocabulary.add(path, statement)
        except (RuleError, VisitError) as caught:
            error = caught.orig_exc if isinstance(caught, VisitError) else caught
            if not isinstance(error, RuleError):
                raise error from None
            place = error.token or statement.meta
            problems.append(_problem(path, place.line, place.column, error.message))


def _statements(path: Path, grammar: Grammar, problems: list[Problem]) -> list[Tree[Token]]:
    try:
        text = decode(path.read_bytes(), str(path)).replace("\r\n", "\n").replace("\r", "\n")
        grammar.text += text
        return [each for each in _parser().parse(text).children if isinstance(each, Tree)]
    except OSError as error:
        problems.append(Problem(f"{error.strerror}. Check the path.", str(path)))
    except DocumentError as error:
        problems.append(Problem(error.message, str(path), error.line))
    except UnexpectedInput as error:
        problems.append(_problem(path, error.line, error.column, _unexpected(error)))
    return []


def _check_depth(statement: Tree[Token]) -> None:
    level = [statement]
    for _ in range(_MOST_LEVELS):
        level = [child for tree in level for child in tree.children if isinstance(child, Tree)]
    if level:
        raise RuleError("this rule nests too deeply. Split it.")


def _unexpected(error: UnexpectedInput) -> str:
    if isinstance(error, UnexpectedToken):
        is_end = error.token.type == "$END"
        found, expected = "the file ends" if is_end else f"found '{error.token}'", error.accepts
    else:
        assert isinstance(error, UnexpectedCharacters)
        found, expected = f"found {error.char!r}", error.allowed
    patterns = {each.name: f"'{each.pattern.value}'" for each in _parser().terminals}
    options = sorted({_DESCRIPTIONS.get(name) or patterns[name] for name in expected})
    return f"{found}, but expected one of: {', '.join(options)}."


def _problem(path: Path, line: int | None, column: int | None, message: str) -> Problem:
    return Problem(message, f"{path}:{line}:{column}")


@cache
def _parser() -> Lark:
    notation = Path(__file__).with_name("notation.lark").read_text(encoding="utf-8")
    return Lark(notation, parser="lalr", propagate_positions=True)
