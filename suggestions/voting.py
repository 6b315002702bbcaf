"""Past entries vote for their category and tags. docs/suggestions.md explains the weights."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import exp, sqrt
from typing import NamedTuple

from suggestions.index import RECENT_TEXTS, Example, Habits, Neighbour, Size

SURE = 0.9
OTHER_DIRECTION = 0.1
# The votes that the family's recent merchants share, whatever the description.
HABIT_VOTES = 0.2
# Votes for "none of these": a few always, and more in a family that often changes its mind.
DOUBT, DOUBT_OF_INCONSISTENCY = 0.1, 2
# The confidence lost when not even the nearest text is like the one asked about.
UNLIKENESS_COST = 0.25
MOST_CONFIDENCE = 0.99
# Habits raise no confidence past this, so they never make a suggestion sure.
MOST_FROM_HABITS = 0.8
# A text that shares no more than a few letters explains nothing.
EXPLAINING_LIKENESS = 0.3
# The confidence that a tag loses when one entry alone speaks for it. With N, it is divided by N².
LONE_TAG_COST = 0.6


class Voter(NamedTuple):
    """A past entry, its votes, and how like its text is to the one asked about."""

    votes: float
    likeness: float
    example: Example


class Tally(NamedTuple):
    """Confidences by id, and the entries behind them, strongest first."""

    categories: dict[int, float]
    tags: dict[int, float]
    voters: list[Voter]


def closeness(size: Size, example: Example) -> float:
    """How near two sizes are: from 0 for ones far apart towards 1, and 2 for equal ones."""
    distance = abs(size.logarithm - example.logarithm)
    return exp(-2 * distance) if distance else 2.0


def say_of_others(neighbours: Sequence[Neighbour]) -> float:
    """The weight of other merchants' votes, which falls as this one keeps to one category.

    Otherwise a chain's petrol station would cast doubt on its supermarket for ever.
    """
    own = [e.category_id for each in neighbours if each.is_same_merchant for e in each.examples]
    return len(own) ** -2 if len(set(own)) == 1 and own[0] else 1


def neighbour_voters(neighbours: Sequence[Neighbour], size: Size) -> Iterator[Voter]:
    others = say_of_others(neighbours)
    for likeness, examples, is_same_merchant, _ in neighbours:
        weight = likeness**3 * (1 if is_same_merchant else others)
        for rank, example in enumerate(examples, 1):
            votes = weight / sqrt(rank) * (1 + 2 * closeness(size, example))
            # With no amount on either side, there is no direction to disagree about.
            if size.direction * example.direction < 0:
                votes *= OTHER_DIRECTION
            yield Voter(votes, likeness, example)


def habit_voters(habits: Habits, size: Size) -> list[Voter]:
    alike = [e for e in habits.recent if size.direction * e.direction >= 0]
    weights = [0.1 + closeness(size, example) for example in alike]
    scale = HABIT_VOTES / (sum(weights) or 1)
    return [Voter(weight * scale, 0, e) for weight, e in zip(weights, alike, strict=True)]


def confidences(ballots: Sequence[tuple[Voter, Sequence[int]]], doubt: float) -> dict[int, float]:
    """Each id's share of the votes. A ballot is a voter and its ids, the nearest voters first."""
    votes: defaultdict[int, float] = defaultdict(float)
    trust: dict[int, float] = {}
    for voter, ids in ballots:
        for pk in ids:
            votes[pk] += voter.votes
            if pk not in trust:
                trust[pk] = 1 - UNLIKENESS_COST * sqrt(1 - voter.likeness)
    all_votes = doubt + sum(voter.votes for voter, _ in ballots)
    return {pk: min(MOST_CONFIDENCE, trust[pk] * votes[pk] / all_votes) for pk in votes}


def share_doubt(categories: dict[int, float], usual: list[Voter]) -> dict[int, float]:
    """The confidences, with what is left over shared by habit, as far as the family has one."""
    spare = (1 - sum(categories.values())) * len(usual) / RECENT_TEXTS
    shared = dict(categories)
    for voter in usual:
        if pk := voter.example.category_id:
            shared[pk] += spare * voter.votes / HABIT_VOTES
    return {pk: max(categories[pk], min(shared[pk], MOST_FROM_HABITS)) for pk in categories}


def doubt_of(habits: Habits) -> float:
    """The votes for "none of these"."""
    return DOUBT + DOUBT_OF_INCONSISTENCY * habits.inconsistency


def tag_confidences(voters: Sequence[Voter], doubt: float) -> dict[int, float]:
    """Each tag's confidence. It is lower if few entries have it, as it may be a one-off."""
    shares = confidences([(voter, voter.example.tag_ids) for voter in voters], doubt)
    alike = (voter for voter in voters if voter.likeness >= EXPLAINING_LIKENESS)
    uses = Counter(pk for voter in alike for pk in voter.example.tag_ids)
    return {pk: shares[pk] * (1 - LONE_TAG_COST / (uses[pk] or 1) ** 2) for pk in shares}


def vote(neighbours: Sequence[Neighbour], habits: Habits, size: Size) -> Tally:
    usual = habit_voters(habits, size)
    voters = [*neighbour_voters(neighbours, size), *usual]
    doubt = doubt_of(habits)
    # An entry with tags alone has no say in the category.
    ballots = [(v, [v.example.category_id]) for v in voters if v.example.category_id]
    return Tally(
        share_doubt(confidences(ballots, doubt), usual),
        tag_confidences(voters, doubt),
        sorted((voter for voter in voters if voter.likeness >= EXPLAINING_LIKENESS), reverse=True),
    )


def best(confidences: dict[int, float], least: float = 0.01) -> dict[int, float]:
    """Highest first, and rounded as shown, so that a limit of 0.9 takes whatever reads 0.9."""
    ranked = sorted(confidences.items(), key=lambda item: (-item[1], item[0]))
    return {pk: shown for pk, confidence in ranked if (shown := round(confidence, 2)) >= least}
