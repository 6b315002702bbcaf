"""Looks for a text on which a pattern's steps grow faster than the text does.

Such a text is a start that reaches one of the pattern's repeats, a piece that is repeated, and an
end that makes the match fail. The pieces come from the pattern itself.
"""

from functools import cache
from itertools import product
from re import _constants as op

from tests.patterns.backtracking import (
    CHARACTERS,
    LOOKS,
    REPEATS,
    Matcher,
    TooManySteps,
    children,
    is_endless,
    parts_of,
)

USUAL_CHARACTERS = "a0 A\n.,-_/:\"'<é中"
ENDS = ("", "\x00!\n!", "a")
# How often a piece is repeated: for a quick look, and then to be sure.
FEW, MANY = 6, 102


def slow_text(pattern, method):
    """As (start, piece, end), or None if the steps are linear on every text that was tried."""
    matcher = Matcher(pattern)
    for texts in Samples(matcher).suspects():
        if is_curved(matcher, method, texts, FEW) and is_curved(matcher, method, texts, MANY):
            return texts
    return None


def is_curved(matcher, method, texts, count):
    """Linear steps rise evenly. Quadratic ones rise by at least `count` squared more each time."""
    start, piece, end = texts
    try:
        one, two, three = (
            matcher.steps(method, start + piece * count * n + end) for n in (1, 2, 3)
        )
    except TooManySteps:
        return True
    return (three - two) - (two - one) > count**2 / 4


class Samples:
    def __init__(self, matcher):
        self.matcher, named = matcher, []
        self.test_of = cache(lambda text: matcher.engine([self.parts[text]], matcher.flags))
        self.parts = {repr(part): part for part in parts_of(matcher.tree) if part[0] in CHARACTERS}
        for kind, value in self.parts.values():
            for inner, item in value if kind is op.IN else [(kind, value)]:
                if inner in (op.LITERAL, op.NOT_LITERAL, op.RANGE):
                    named.append(chr(item[0] if inner is op.RANGE else item))
        # One character of each kind that the pattern's sets and repeats tell apart.
        repeated = [value[2] for kind, value in parts_of(matcher.tree) if kind in REPEATS]
        tests = {text for text, part in self.parts.items() if part[0] is not op.LITERAL}
        tests |= {repr(body[0]) for body in repeated if len(body) and body[0][0] in CHARACTERS}
        kinds = {}
        for character in dict.fromkeys([*USUAL_CHARACTERS, *named]):
            kinds.setdefault(frozenset(t for t in tests if self.test_of(t)(character)), character)
        self.alphabet = list(kinds.values())

    def suspects(self):
        found = {}
        for start, body in self.repeats(self.matcher.tree, ""):
            rounds = self.of_sequence(body)
            leads = [start[-length:] for length in (1, 2, 3, len(start))]
            pieces = [*rounds, *leads, *(lead + rounds[0] for lead in leads)]
            pieces += [start + each for each in rounds] + [rounds[0] + each for each in rounds]
            found |= dict.fromkeys(product([start or "a", start], filter(None, pieces), ENDS))
        return list(found)

    def repeats(self, sequence, start):
        """Each endless repeat's body, and a text that leads up to it."""
        for kind, value in sequence:
            if is_endless(kind, value):
                yield start, value[2]
            for child in children(kind, value):
                yield from self.repeats(child, start)
            start += self.of_part(kind, value)[0]

    def of_sequence(self, sequence):
        """Texts that it may match: the shortest first, and then each part's others in turn."""
        choices = [self.of_part(*part) for part in sequence]
        first = [texts[0] for texts in choices]
        others = (
            "".join([*first[:place], text, *first[place + 1 :]])
            for place, texts in enumerate(choices)
            for text in texts[1:]
        )
        return list(dict.fromkeys(["".join(first), *others]))

    def of_part(self, kind, value):
        if kind is op.LITERAL:
            return [chr(value)]
        if kind in CHARACTERS:
            return list(filter(self.test_of(repr((kind, value))), self.alphabet)) or [""]
        if kind in REPEATS:
            texts = self.of_sequence(value[2])
            return [texts[0] * value[0], *(text * max(value[0], 1) for text in texts)]
        inside = [] if kind in LOOKS else children(kind, value)
        return [text for child in inside for text in self.of_sequence(child)] or [""]
