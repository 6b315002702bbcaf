from categories.models import Category
from core.prepared import prepared
from tests.factories import make_category, make_family


def test_a_prepared_query_is_built_once_and_gives_what_the_orm_gives(family):
    builds = []

    def rows(family_id, uuids):
        builds.append(family_id)
        chosen = Category.objects.filter(family_id=family_id, uuid__among=uuids, parent=None)
        return chosen.order_by("pk").values_list("uuid", "aliases", "created_at", "kind")

    query, other = prepared(rows), make_family("Next door")
    uuids = [make_category(owner, "Cafés", aliases=["Ü"]).uuid for owner in (family, other)]

    found = [query(family.pk, uuids), query(other.pk, uuids), query(family.pk, [])]

    assert len(builds) == 1
    assert found == [list(rows(family.pk, uuids)), list(rows(other.pk, uuids)), []]
    assert [row[0] for (row,) in found[:2]] == uuids
