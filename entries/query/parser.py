"""From a query's text to its tree.

query = all ("OR" all)*
all   = one ("AND" one)*
one   = "NOT"* (term | "(" query ")")
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.core.exceptions import ValidationError

from core import limits
from core.text import excerpt

OPERATORS = ("AND", "OR", "NOT")
PREFIXES = ("id", "folder")
# Room for the most terms with the longest names, every character escaped.
MAX_LENGTH = limits.QUERY_TERMS * 1_000

TOKEN = re.compile(
    r"""(?P<bracket>[()])
      | (?P<prefix>[^\s()":]*:)?
        (?: "(?P<quoted>(?:[^"\\]|\\.)*+)(?P<closed>")? | (?P<bare>[^\s()"]+) )""",
    re.VERBOSE | re.DOTALL,
)
ESCAPE = re.compile(r'\\(["\\])')


class Term(NamedTuple):
    kind: str  # "name", or one of PREFIXES
    text: str
    position: int


class Not(NamedTuple):
    part: "Node"


class Group(NamedTuple):
    operator: str  # "AND" or "OR"
    parts: list["Node"]


Node = Term | Not | Group


def error_at(position: int, problem: str) -> ValidationError:
    return ValidationError(f"has an error at position {position}: {problem}", code="invalid")


def tokens(text: str) -> Iterator[Term]:
    """The text's tokens, with positions from 1. An operator or a bracket is its own `kind`."""
    for found in TOKEN.finditer(text):
        position, bare = found.start() + 1, found["bare"]
        kind = found["prefix"][:-1].lower() if found["prefix"] else "name"
        if found["bracket"]:
            yield Term(found[0], found[0], position)
        elif (found["prefix"] and kind not in PREFIXES) or ":" in (bare or ""):
            raise error_at(position, "write id:12 or folder:Name, or put the name in double quotes")
        elif bare is None:
            if not found["closed"]:
                raise error_at(found.start("quoted"), "this quote is never closed")
            yield Term(kind, ESCAPE.sub(r"\1", found["quoted"]), position)
        elif kind == "name" and bare.upper() in OPERATORS:
            yield Term(bare.upper(), bare, position)
        else:
            yield Term(kind, bare, position)
    yield Term("end", "", len(text) + 1)


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens = tokens(text)
        self.next = next(self.tokens)
        self.terms = self.depth = 0

    def take(self, *kinds: str) -> Term | None:
        if self.next.kind not in kinds:
            return None
        taken, self.next = self.next, next(self.tokens, self.next)
        return taken

    def expect(self, kinds: tuple[str, ...], wanted: str) -> Term:
        if taken := self.take(*kinds):
            return taken
        found = "the end" if self.next.kind == "end" else f'"{excerpt(self.next.text)}"'
        raise error_at(self.next.position, f"expected {wanted}, but found {found}")

    def joined(self, operator: str, part: Callable[[], Node]) -> Node:
        parts = [part()]
        while self.take(operator):
            parts.append(part())
        return Group(operator, parts) if len(parts) > 1 else parts[0]

    def query(self) -> Node:
        return self.joined("OR", lambda: self.joined("AND", self.one))

    def one(self) -> Node:
        negated = False
        while self.take("NOT"):
            negated = not negated
        node = self.bracketed(opening) if (opening := self.take("(")) else self.term()
        return Not(node) if negated else node

    def bracketed(self, opening: Term) -> Node:
        self.depth += 1
        if self.depth > limits.QUERY_DEPTH:
            raise error_at(opening.position, f"brackets can nest only {limits.QUERY_DEPTH} deep")
        node = self.query()
        self.expect((")",), "AND, OR or a closing bracket")
        self.depth -= 1
        return node

    def term(self) -> Term:
        term = self.expect(("name", *PREFIXES), "a tag")
        self.terms += 1
        if self.terms > limits.QUERY_TERMS:
            raise error_at(term.position, f"a query can have only {limits.QUERY_TERMS} terms")
        return term


def parse(text: str) -> Node:
    if len(text) > MAX_LENGTH:
        raise error_at(MAX_LENGTH, f"a query can have only {MAX_LENGTH:,} characters")
    parser = Parser(text)
    node = parser.query()
    parser.expect(("end",), "AND or OR (a name with spaces goes in double quotes)")
    return node


def terms_of(node: Node) -> Iterator[Term]:
    if isinstance(node, Term):
        yield node
    else:
        for part in [node.part] if isinstance(node, Not) else node.parts:
            yield from terms_of(part)
