"""Matches a regular expression as `re` does, and counts the steps, which `re` cannot tell.

Each part of the pattern becomes a function `(position) -> end or None` that calls the rest of the
pattern. Parts that cannot repeat are left to `re` itself, and count as one step.
"""

import re
from re import _compiler, _parser
from re import _constants as op

REPEATS = (op.MAX_REPEAT, op.MIN_REPEAT, op.POSSESSIVE_REPEAT)
CHARACTERS = (op.LITERAL, op.NOT_LITERAL, op.ANY, op.IN)
LOOKS = (op.ASSERT, op.ASSERT_NOT)
# A repeat with a higher limit counts as endless.
LONGEST_BOUNDED = 100
MOST_STEPS = 1_000_000


class TooManySteps(Exception):
    pass


def children(kind, value):
    """The sequences inside a part."""
    if kind is op.BRANCH:
        return value[1]
    if kind is op.ATOMIC_GROUP:
        return [value]
    if kind is op.GROUPREF_EXISTS:
        return [each for each in value[1:] if each]
    return [value[-1]] if kind in (*REPEATS, *LOOKS, op.SUBPATTERN) else []


def parts_of(sequence):
    for kind, value in sequence:
        yield kind, value
        for child in children(kind, value):
            yield from parts_of(child)


def is_endless(kind, value):
    return kind in REPEATS and value[1] > LONGEST_BOUNDED


def is_bounded(sequence):
    refers = (op.GROUPREF, op.GROUPREF_EXISTS)
    return not any(is_endless(*part) or part[0] in refers for part in parts_of(sequence))


class Matcher:
    def __init__(self, pattern):
        source, flags = pattern.pattern, pattern.flags
        if isinstance(source, bytes):
            source, flags = source.decode("latin-1"), flags | re.ASCII
        self.real = re.compile(source, flags)
        self.tree = _parser.parse(source, flags)
        self.flags = self.tree.state.flags
        self.start = self.sequence(self.tree, self.flags, self.finish)

    def steps(self, method, text):
        """For `match`, `fullmatch` or `finditer`. Checks that `re` finds the same."""
        self.text, self.count, self.groups, self.is_full = text, 0, {}, method == "fullmatch"
        if method == "finditer":
            spans, expected = list(self.every_span()), self.real.finditer(text)
        else:
            self.banned_end = None
            spans = [] if (end := self.start(0)) is None else [(0, end)]
            expected = filter(None, [getattr(self.real, method)(text)])
        assert spans == [match.span() for match in expected], (self.real, text)
        return self.count

    def every_span(self):
        position, self.banned_end = 0, None
        while position <= len(self.text):
            self.groups = {}
            if (end := self.start(position)) is None:
                position += 1
            else:
                yield position, end
                position, self.banned_end = end, end if end == position else None

    def finish(self, position):
        is_short = self.is_full and position < len(self.text)
        return None if is_short or position == self.banned_end else position

    def engine(self, parts, flags):
        """The `match` of `re` for just these parts."""
        state = _parser.State()
        state.flags, state.groupwidths = flags, self.tree.state.groupwidths
        return _compiler.compile(_parser.SubPattern(state, list(parts)), 0).match

    def sequence(self, parts, flags, rest):
        fixed = []
        for kind, value in reversed(parts):
            if kind in (*CHARACTERS, op.AT, op.FAILURE) or (
                kind in LOOKS and is_bounded([(kind, value)])
            ):
                fixed.insert(0, (kind, value))
            else:
                rest, fixed = self.part(kind, value, flags, self.fixed(fixed, flags, rest)), []
        return self.fixed(fixed, flags, rest)

    def fixed(self, parts, flags, rest):
        if not parts:
            return rest
        match = self.engine(parts, flags)

        def step(position):
            self.count += 1
            if self.count > MOST_STEPS:
                raise TooManySteps
            return (found := match(self.text, position)) and rest(found.end())

        return step

    def part(self, kind, value, flags, rest):
        if kind is op.BRANCH:
            return self.branch(value[1], flags, rest)
        if kind is op.SUBPATTERN:
            return self.group(*value, flags, rest)
        if kind is op.GROUPREF:
            return self.same_text(value, flags, rest)
        if kind is op.GROUPREF_EXISTS:
            yes, no = (self.sequence(each or [], flags, rest) for each in value[1:])
            return lambda position: (yes if value[0] in self.groups else no)(position)
        if kind in (op.MAX_REPEAT, op.MIN_REPEAT):
            return self.repeat(*value, kind is op.MAX_REPEAT, flags, rest)
        inside = (
            [(op.MAX_REPEAT, value)] if kind is op.POSSESSIVE_REPEAT else children(kind, value)[0]
        )
        once = self.sequence(inside, flags, lambda position: position)
        if kind in LOOKS:
            return lambda at: rest(at) if (once(at) is None) == (kind is op.ASSERT_NOT) else None
        return lambda position: None if (end := once(position)) is None else rest(end)

    def branch(self, choices, flags, rest):
        ways = [self.sequence(choice, flags, rest) for choice in choices]
        endless = [way for way, choice in zip(ways, choices, strict=True) if not is_bounded(choice)]
        # A list of many words is ruled out in one step.
        bounded = [choice for choice in choices if is_bounded(choice)]
        may_fit = self.engine([(op.BRANCH, (None, bounded))] if bounded else [], flags)

        def step(position):
            for way in ways if may_fit(self.text, position) else endless:
                if (end := way(position)) is not None:
                    return end
            return None

        return step

    def group(self, number, added, removed, parts, flags, rest):
        def close(position):
            before = self.groups
            self.groups = before | {number: self.text[before["open", number] : position]}
            if (end := rest(position)) is None:
                self.groups = before
            return end

        def step(position):
            self.groups = self.groups | {("open", number): position}
            return inside(position)

        refers = (op.GROUPREF, op.GROUPREF_EXISTS)
        is_needed = number and any(kind in refers for kind, _ in parts_of(self.tree))
        inside = self.sequence(parts, (flags | added) & ~removed, close if is_needed else rest)
        return step if is_needed else inside

    def same_text(self, number, flags, rest):
        fold = str.lower if flags & re.IGNORECASE else str

        def step(position):
            if (text := self.groups.get(number)) is None:
                return None
            self.count += len(text)
            end = position + len(text)
            return rest(end) if fold(self.text[position:end]) == fold(text) else None

        return step

    def repeat(self, least, most, parts, is_greedy, flags, rest):
        # For each round that is under way: how many came before it, and where it began.
        rounds = []

        def one_more(position, done):
            rounds.append((done, position))
            end = body(position)
            rounds.pop()
            return end

        def step(position, done=0, began=None):
            self.count += 1
            if done < least:
                return one_more(position, done)
            if done >= most or position == began:
                return rest(position)
            end = one_more(position, done) if is_greedy else rest(position)
            if end is None:
                end = rest(position) if is_greedy else one_more(position, done)
            return end

        def after_round(position):
            done, began = last = rounds.pop()
            end = step(position, done + 1, began if done >= least else None)
            rounds.append(last)
            return end

        body = self.sequence(parts, flags, after_round)
        return step
