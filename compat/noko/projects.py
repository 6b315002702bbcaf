"""The totals that Noko shows with a project."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Count, Exists, OuterRef, Q, Sum

from accounts.models import User
from entries.models import Entry, Link


@dataclass
class ProjectTotals:
    entries: int = 0
    minutes: int = 0
    unbillable_minutes: int = 0
    invoiced_minutes: int = 0
    participants: list[User] = field(default_factory=list)

    @property
    def billable_minutes(self) -> int:
        return self.minutes - self.unbillable_minutes


def load_totals(categories: Sequence[Any]) -> None:
    """Gives each category its `totals`, in two queries for all."""
    totals = {category.pk: ProjectTotals() for category in categories}
    unbillable = Exists(Link.objects.filter(entry=OuterRef("pk"), tag__billable=False))
    rows = (
        Entry.objects.filter(category_id__among=list(totals), minutes__isnull=False)
        .values("category_id", "user_id")
        .annotate(
            count=Count("*"),
            total=Sum("minutes"),
            unbillable=Sum("minutes", filter=Q(unbillable), default=0),
            invoiced=Sum("minutes", filter=Q(invoiced_at__isnull=False), default=0),
        )
        .order_by("user_id")
    )
    users = User.objects.in_bulk({row["user_id"] for row in rows} - {None})
    for row in rows:
        project = totals[row["category_id"]]
        project.entries += row["count"]
        project.minutes += row["total"]
        project.unbillable_minutes += row["unbillable"]
        project.invoiced_minutes += row["invoiced"]
        if row["user_id"]:
            project.participants.append(users[row["user_id"]])
    for category in categories:
        category.totals = totals[category.pk]
