"""Finds every regular expression in the source, and the methods that it is used with.

Those that a module keeps are found in its globals. Those that a function builds are found by
evaluating its call of `re`, with a sample text for each parameter.
"""

import ast
import re
import tomllib
from collections import defaultdict
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import NamedTuple

from tests.server import ROOT

# `finditer` tries every place in a text, and so stands for each method that does.
METHODS = {"match": "match", "fullmatch": "fullmatch"} | dict.fromkeys(
    ["search", "sub", "subn", "split", "findall", "finditer"], "finditer"
)
# Where a function of `re` takes its flags.
FLAGS_AT = {"compile": 1, "split": 3, "sub": 4, "subn": 4}
PARAMETER = "ab"


class Use(NamedTuple):
    place: str
    pattern: re.Pattern
    method: str


def source_files():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    files = (
        path for name in project["tool"]["mypy"]["packages"] for path in (ROOT / name).rglob("*.py")
    )
    return sorted(path.relative_to(ROOT) for path in files if "migrations" not in path.parts)


@cache
def all_uses():
    uses = []
    for path in source_files():
        module = import_module(".".join(path.with_suffix("").parts).removesuffix(".__init__"))
        uses += uses_in(path.as_posix(), (ROOT / path).read_text(encoding="utf-8"), vars(module))
    return uses


def uses_in(place, source, names):
    tree, methods = ast.parse(source), defaultdict(set)
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute) and node.attr in METHODS:
            methods[last_name(node.value)].add(METHODS[node.attr])
    # A pattern in a table, or one that is passed on, is used under a name that is no global.
    unnamed = {m for name in methods.keys() - names.keys() for m in methods[name]} or {"finditer"}
    found = {}
    for name, value in names.items():
        for pattern in [] if name.startswith("__") else patterns_in(value):
            for method in methods.get(name) or ([value.__name__] if callable(value) else unnamed):
                found.setdefault((pattern, METHODS[method]), f"{place}: {name}")
    kept = {pattern for pattern, _ in found}
    for call, scope in calls_of_re(tree, dict(names)):
        if call.func.attr == "search" and isinstance(call.args[1], ast.Constant):
            continue  # The text is ours.
        pattern = evaluated(call, scope, f"{place}:{call.lineno}")
        if call.func.attr != "compile" or pattern not in kept:
            for method in unnamed if call.func.attr == "compile" else [METHODS[call.func.attr]]:
                found.setdefault((pattern, method), f"{place}:{call.lineno}")
    return [Use(where, *key) for key, where in found.items()]


def last_name(node):
    return getattr(node, "attr", None) or getattr(node, "id", None)


def patterns_in(value, depth=4):
    if type(value) is re.Pattern:
        yield value
    elif type(value) is type(re.compile("").match):
        yield from patterns_in(value.__self__, 0)
    elif depth and issubclass(type(value), dict | list | tuple | set | frozenset):
        for item in [*value, *value.values()] if isinstance(value, dict) else value:
            yield from patterns_in(item, depth - 1)


def value_of(node, scope):
    return eval(compile(ast.Expression(node), "", "eval"), scope)


def is_call_of_re(node):
    function = getattr(node, "func", None)
    is_ours = isinstance(function, ast.Attribute) and getattr(function.value, "id", "") == "re"
    return is_ours and (function.attr in METHODS or function.attr == "compile")


def calls_of_re(node, scope):
    """Each call under the node, once for each round of the loops around it, with its variables."""
    if not any(map(is_call_of_re, ast.walk(node))):
        return
    if is_call_of_re(node):
        yield node, scope
    scopes = [scope]
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda):
        scopes = [scope | locals_of(node, scope)]
    for loop in [node] if isinstance(node, ast.For) else getattr(node, "generators", []):
        scopes = [inner for outer in scopes for inner in rounds_of(loop, outer)]
    for inner in scopes:
        for child in ast.iter_child_nodes(node):
            yield from calls_of_re(child, inner)


def locals_of(function, scope):
    """Its parameters, and those of its variables that its patterns are built from."""
    found = {node.arg: PARAMETER for node in ast.walk(function.args) if isinstance(node, ast.arg)}
    assignments = [node for node in ast.walk(function) if isinstance(node, ast.Assign)]
    wanted = set().union(*(names_in(n.args[0]) for n in ast.walk(function) if is_call_of_re(n)))
    needed = []
    for node in sorted(assignments, key=lambda node: -node.lineno):
        if names_in(node.targets[0]) & wanted:
            needed.insert(0, node)
            wanted |= names_in(node.value)
    for node in needed:
        found |= dict.fromkeys(names_in(node.targets[0]) - found.keys(), PARAMETER)
        with suppress(Exception):
            found |= assigned(node.targets[0], value_of(node.value, scope | found))
    return found


def names_in(node):
    return {inner.id for inner in ast.walk(node) if isinstance(inner, ast.Name)}


def assigned(target, value):
    found = {}
    exec(f"{ast.unparse(target)} = value", {"value": value}, found)
    return found


def rounds_of(loop, scope):
    with suppress(Exception):
        if rounds := [scope | assigned(loop.target, item) for item in value_of(loop.iter, scope)]:
            return rounds
    return [scope | dict.fromkeys(names_in(loop.target), PARAMETER)]


def evaluated(call, scope, place):
    flags = [keyword.value for keyword in call.keywords if keyword.arg == "flags"]
    flags += call.args[FLAGS_AT.get(call.func.attr, 2) :][:1]
    try:
        return re.compile(value_of(call.args[0], scope), *(value_of(f, scope) for f in flags))
    except Exception as error:
        raise AssertionError(f"{place}: build this pattern from globals and texts") from error
