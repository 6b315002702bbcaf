import secrets
from decimal import Decimal
from io import BytesIO
from itertools import count
from random import Random
from typing import NamedTuple

from django.db.transaction import atomic
from django.utils import timezone

from accounts.actors import Actor, acting_as
from accounts.models import ApiKey, Family, Role, Scope, User
from accounts.services import add_member, create_family, find_member
from config.demo import vocabulary
from config.demo.habits import year_of_entries
from entries.filters import choose_entries
from entries.models import Entry
from entries.models.labels import MERCHANT
from entries.services.bulk import Change, update_entries
from entries.services.labels import rename_label
from entries.services.splits import Part, split_entry
from imports.importer import import_file
from imports.options import Options
from tags.services import merge_tags

SEED = 7
PRESENT = Decimal("-9.50")
STATEMENT = """Date,Description,Amount,Tags
{day},Corner Market,-23.80,
{day},Birthday cake,-32.00,Gifts
"""


class Demo(NamedTuple):
    family: Family
    email: str
    password: str
    key: str


@atomic
def make_demo() -> Demo:
    """A new family with new users each time, so that no account that exists is touched."""
    suffix = next(
        suffix
        for suffix in ("" if number == 1 else str(number) for number in count(1))
        if not User.objects.filter(email__in=emails(suffix)).exists()
    )
    (editor, viewer), password = emails(suffix), secrets.token_urlsafe(12)
    user = User.objects.create_user(editor, password)
    family = create_family(f"Demo {suffix}", owner=editor)
    add_member(family, viewer, role=Role.VIEWER)
    with acting_as(Actor(user.pk)):
        fill(family, user)
    _, key = ApiKey.objects.issue(
        membership=find_member(family), scope=Scope.READ_WRITE, name="Demo key"
    )
    return Demo(family, editor, password, key)


def emails(suffix: str) -> list[str]:
    return [f"demo{suffix}@example.com", f"demo{suffix}-viewer@example.com"]


def fill(family: Family, user: User) -> None:
    tags, categories = vocabulary.make_tags(family), vocabulary.make_categories(family)
    vocabulary.make_rules(family, tags, categories)
    today, entries = timezone.localdate(), []
    for fields in year_of_entries(today, Random(SEED)):
        columns = {**fields, "category": categories.get(fields["category"])}
        del columns["tags"]
        entry = Entry(family=family, user=user, **columns)
        entry.tag_ids = [tags[name].pk for name in fields["tags"]]
        entries.append(entry)
    Entry.objects.create_many(entries)

    # So that the history has something to undo.
    shopping = Entry.objects.filter(family=family, merchant="Corner Market").latest("date", "pk")
    present = Part(amount=PRESENT, category_id=categories["Family"].pk, tag_ids=[tags["Gifts"].pk])
    split_entry(shopping, [Part(amount=shopping.amount - PRESENT), present])
    rename_label(family.pk, MERCHANT, "Kestrel Beans", "Kestrel Café")
    merge_tags([tags["Gardn"]], into=tags["Garden"])
    trip = choose_entries(family.pk, {"tags": '"New York"'})
    update_entries(family.pk, trip, Change(add_tag_ids=[tags["Reimbursable"].pk]))
    statement = BytesIO(STATEMENT.format(day=today).encode())
    import_file(family, statement, Options(), filename="statement.csv")
