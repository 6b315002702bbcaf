import pytest
from django.db import connection, migrations, models
from django.db.migrations.state import ProjectState

from core.last_ids import keeping_last_ids


def migrate(state, *operations):
    migration = migrations.Migration("name", "scratch")
    migration.operations = operations
    with connection.schema_editor() as editor:
        return migration.apply(state, editor)


@pytest.mark.django_db(transaction=True)
def test_a_copied_table_does_not_give_out_a_deleted_rows_id():
    table = migrations.CreateModel("Row", [("id", models.BigAutoField(primary_key=True))])
    state = migrate(ProjectState(), table)
    rows = state.apps.get_model("scratch", "Row").objects
    rows.create(), rows.create().delete()

    column = migrations.AddField("Row", "flag", models.BooleanField(default=False))
    state = migrate(state, *keeping_last_ids(column))

    new_id = state.apps.get_model("scratch", "Row").objects.create().pk
    migrate(state, migrations.DeleteModel("Row"))
    assert new_id == 3
