"""When a tag is in use, so that a holiday's tag is not suggested months after the holiday."""

from bisect import bisect_left
from collections.abc import Iterable
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

# The days for which any tag lingers after a use, and one that the family has used throughout.
LINGERING_DAYS, LINGERING_DAYS_OF_HABIT = 21, 90
# A gap of more than this many times the usual one is a pause in the tag's use.
PAUSE = 3


class Season(NamedTuple):
    """The days on which a tag was used, in order, and how many days from them it still fits."""

    days: list[int]
    reach: int

    @classmethod
    def of(cls, used_on: Iterable[int], recorded_days: int) -> "Season":
        """`recorded_days` is the time from the family's first labelled entry to its last."""
        days = sorted(used_on)
        gaps = [later - earlier for earlier, later in pairwise(days)]
        usual_gap = median_low(gaps or [0])
        in_use = sum(min(gap, PAUSE * usual_gap) for gap in gaps)
        if 2 * in_use >= recorded_days:
            return cls(days, LINGERING_DAYS_OF_HABIT + in_use)
        return cls(days, LINGERING_DAYS + max(usual_gap, in_use // 2))

    def includes(self, day: int) -> bool:
        place = bisect_left(self.days, day - self.reach)
        return place < len(self.days) and self.days[place] <= day + self.reach
