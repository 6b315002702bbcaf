"""What a delete or a merge would do to other categories, for its confirmation page."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from django.dispatch import receiver

from categories.models import Category
from categories.tree import CategoryTree
from history.removal import Effects, quoted_names
from history.signals import describing_removal


@receiver(describing_removal, sender=Category)
def describe_removal(rows: Sequence[Category], effects: Effects[Category], **signal: Any) -> None:
    family_id = rows[0].family_id
    tree = CategoryTree.of(family_id)
    categories = Category.objects.filter(family_id=family_id).order_by("sort_key")
    names = dict(categories.values_list("pk", "name"))
    for into, sentences in effects.items():
        after = tree.without([row for row in rows if row != into], into)
        if into and (kind := after.kind_of(into.pk)) != tree.kind_of(into.pk):
            sentences.append(f"{quoted_names([into.name])} gets the kind {kind}.")
        sentences += describe_moves(tree, after, names)


def describe_moves(
    before: CategoryTree, after: CategoryTree, names: dict[int, str]
) -> Iterator[str]:
    moved = defaultdict(list)
    for pk, name in names.items():
        if pk in after and after[pk].parent_id != before[pk].parent_id:
            moved[after[pk].parent_id, before.kind_of(pk)].append(name)
    for (parent_id, kind), children in moved.items():
        noun = "subcategory" if len(children) == 1 else "subcategories"
        place = f"under {quoted_names([names[parent_id]])}" if parent_id else "to the top level"
        keeping = f", and keep the kind {kind}" if kind else ""
        yield f"The {noun} {quoted_names(children)} will move {place}{keeping}."
