import pytest
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from accounts.models import Family, Membership
from core.errors import NotFound
from entries.models import Entry, Link
from tags.models import Tag
from tests.factories import make_category, make_entry, make_family, make_folder, make_tag


def revision(family):
    return Family.objects.get(pk=family.pk).revision


@pytest.mark.parametrize(
    "write",
    [
        lambda tag: make_tag(tag.family, "New"),
        lambda tag: tag.delete(),
        lambda tag: Tag.objects.update(archived=True),
        lambda tag: Tag.objects.all().delete(),
        lambda tag: Tag.objects.bulk_update([tag], ["name"]),
        lambda tag: tag.entries.clear(),
        lambda tag: tag.family.save(),
        lambda tag: Membership.objects.all().delete(),
    ],
)
def test_no_write_passes_the_revision_by(family, write):
    tag = make_tag(family, "Old")
    make_entry(family, tags=[tag])
    before = revision(family)
    write(tag)
    assert revision(family) > before


def test_a_write_leaves_other_families_alone(family):
    other = make_family()
    before = revision(other)
    make_tag(family, "New")
    assert revision(other) == before


def test_saving_an_old_copy_keeps_what_changed_since(family):
    old = make_tag(family, "Food")
    make_entry(family, tags=[old])
    Tag.objects.update(description="Since")
    old.aliases.append("Meals")
    old.save()
    assert list(Tag.objects.values_list("entries_count", "description", "aliases")) == [
        (1, "Since", ["Meals"])
    ]


def test_saving_a_deleted_row_does_not_bring_it_back(family):
    tag = make_tag(family, "Gone")
    Tag.objects.all().delete()
    with pytest.raises(NotFound):
        tag.save()


def test_the_shell_meets_the_same_rules_as_the_api(family):
    make_tag(family, "Food")
    with pytest.raises(ValidationError) as refusal:
        make_tag(family, "FOOD", folder=make_folder(make_family(), "Theirs"))
    assert refusal.value.message_dict == {
        "name": ["has already been taken"],
        "folder": ["does not exist"],
    }


def test_a_row_cannot_move_to_another_family(family):
    tag = make_tag(family, "Food")
    tag.family = make_family()
    with pytest.raises(ValidationError, match="can't be changed"):
        tag.save()


@pytest.mark.parametrize(
    "values", [{"name_key": "food"}, {"name_key": ""}, {"read_access": "owner"}]
)
def test_constraints_stand_behind_the_rules(family, values):
    make_tag(family, "Food")
    other = make_tag(family, "Other")
    with pytest.raises(IntegrityError), transaction.atomic():
        Tag.objects.filter(pk=other.pk).update_unchecked(**values)


def test_djangos_own_words_for_tagging_keep_the_counts(family):
    a, b = make_tag(family, "a"), make_tag(family, "b")
    entry = make_entry(family)

    def counts():
        return list(Tag.objects.order_by("name").values_list("entries_count", flat=True))

    entry.tags.add(a, b)
    assert counts() == [1, 1]
    entry.tags.set([b])
    assert counts() == [0, 1]
    entry.tags.clear()
    assert counts() == [0, 0]


def test_deleting_a_family_takes_all_of_its_data_and_no_one_elses(family):
    for each in (family, make_family()):
        tag = make_tag(each, "a", aliases=["b"], folder=make_folder(each, "Folder"))
        make_entry(each, "#a", tags=[tag], category=make_category(each, "Car"))
        make_entry(each, tags=[tag]).delete()
    family.delete()
    assert [model.objects.count() for model in (Tag, Entry, Link, Membership)] == [1, 1, 1, 1]
