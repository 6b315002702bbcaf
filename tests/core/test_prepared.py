from inspect import signature

from django.db.models.sql import Query
from django.db.models.sql.compiler import SQLCompiler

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


def test_djangos_compiler_still_has_what_a_prepared_query_uses():
    """These are not documented. If one changes, mend `prepared.compiled` and `core/rows.py`."""
    used = {
        Query.get_compiler: ["self", "using", "connection", "elide_empty"],
        SQLCompiler.get_converters: ["self", "expressions"],
        SQLCompiler.apply_converters: ["self", "rows", "converters"],
    }
    compiler = Category.objects.values_list("uuid", "name").query.get_compiler("default")
    compiler.as_sql()

    assert {method: list(signature(method).parameters) for method in used} == used
    assert [selected[0].target.name for selected in compiler.select] == ["uuid", "name"]
