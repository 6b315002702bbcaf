"""Sets the confidence that counts as sure by how a family's own recent entries would have fared."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from suggestions.index import USUAL_INCONSISTENCY, Example, Index, Neighbour, Size, Text
from suggestions.voting import HABIT_VOTES, MOST_CONFIDENCE, SURE, doubt_of, neighbour_voters

# How many of the newest entries make a record, and the share of its sure suggestions that must be
# right. The short one shows a change of habit soon, and the long one shows rare changes.
AIMS = {250: 0.95, 1_000: 0.97}
# Entries arrive by the statement, so a suggestion seldom knows of the days just before its own.
UNKNOWN_DAYS = 14
# The right suggestions that each point of a higher bar is taken to lose, whatever the record says.
# Without it, one slip in a short record would leave nothing sure.
COST_OF_POINT = 2
# A family that changes its merchants' categories more than is usual starts from a higher bar, by
# this part of the excess: its record is too noisy to show by itself where the bar belongs.
RISE_WITH_INCONSISTENCY = 1 / 3
# In per cent. No confidence reaches the last.
BARS = range(round(SURE * 100), round(MOST_CONFIDENCE * 100) + 2)
NEARLY_SURE = 0.89


class Trial(NamedTuple):
    """What the earlier entries of its own text would have suggested for a categorised entry."""

    votes: float
    all_votes: float
    has_varied: bool
    was_right: bool


class Bars(NamedTuple):
    """The least confidence that is sure, for a text that has had one category, and several."""

    steady: float = SURE
    varied: float = SURE

    def applied(
        self, categories: dict[int, float], neighbours: Sequence[Neighbour]
    ) -> dict[int, float]:
        """The confidences, with one that is under its bar put just below sure."""
        bar = self.varied if neighbours and neighbours[0].has_varied else self.steady
        return {
            pk: confidence if round(confidence, 2) >= bar else min(confidence, NEARLY_SURE)
            for pk, confidence in categories.items()
        }


def trial_of(example: Example, text: Text) -> Trial | None:
    known = bisect_left(text.examples, example.day - UNKNOWN_DAYS + 1, key=lambda each: each.day)
    neighbour = text.as_neighbour(1, is_same_merchant=True, known=known)
    votes: defaultdict[int, float] = defaultdict(float)
    for voter in neighbour_voters([neighbour], Size(example.direction, example.logarithm)):
        if voter.example.category_id:
            votes[voter.example.category_id] += voter.votes
    if not votes:
        return None
    first = max(votes, key=votes.__getitem__)
    was_right = first == example.category_id
    return Trial(votes[first], sum(votes.values()), neighbour.has_varied, was_right)


def best_bar(trials: Sequence[Trial], doubt: float, aim: float) -> float:
    """The bar that would have gained most, where a share of `aim` right breaks even."""
    gains: defaultdict[int, float] = defaultdict(float)
    for votes, all_votes, _, was_right in trials:
        percent = round(100 * min(MOST_CONFIDENCE, votes / (all_votes + doubt)))
        gains[percent] += 1 if was_right else -aim / (1 - aim)

    def gain(bar: int) -> float:
        return sum(gains[percent] for percent in BARS if percent >= bar) - COST_OF_POINT * bar

    return max(BARS, key=gain) / 100


class TrackRecord:
    """The trials of an index's newest entries. Each is kept until its text's past changes."""

    def __init__(self, index: Index) -> None:
        self.index = index
        # By the example, its text, and that text's `past_changes`.
        self.trials: dict[tuple[Example, Text, int], Trial | None] = {}
        self.measured: tuple[int, Bars] | None = None

    def bars(self) -> Bars:
        if not self.measured or self.measured[0] != self.index.changes:
            self.measured = self.index.changes, self.measure()
        return self.measured[1]

    def measure(self) -> Bars:
        kept, self.trials = self.trials, {}
        for example in self.index.examples[-max(AIMS) :]:
            if example.category_id:
                text = self.index.entry_texts[example.entry_id]
                key = (example, text, text.past_changes)
                self.trials[key] = kept[key] if key in kept else trial_of(example, text)
        trials = list(self.trials.values())
        habits = self.index.habits()
        doubt, excess = doubt_of(habits) + HABIT_VOTES, habits.inconsistency - USUAL_INCONSISTENCY
        least = round(SURE + RISE_WITH_INCONSISTENCY * excess, 2)

        def bar(has_varied: bool) -> float:
            return max(
                best_bar(
                    [t for t in trials[-count:] if t and t.has_varied == has_varied], doubt, aim
                )
                for count, aim in AIMS.items()
            )

        return Bars(steady=max(least, bar(False)), varied=max(least, bar(True)))
