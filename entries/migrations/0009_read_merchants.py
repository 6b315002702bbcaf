from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations.state import StateApps

from entries.merchants.storing import read_first_merchants


def give_entries_their_merchants(apps: StateApps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    entry, wording = apps.get_model("entries", "Entry"), apps.get_model("entries", "Wording")
    entries = entry._base_manager.filter(merchant=None, merchant_by_hand=None)
    family_ids = list(entries.order_by().values_list("family_id", flat=True).distinct())
    if not family_ids:
        return
    # Building an index afterwards is much faster than keeping it up, and PostgreSQL would keep up
    # every one. The one by date finds a family's entries.
    is_sqlite = schema_editor.connection.vendor == "sqlite"
    indexes = [
        index
        for index in entry._meta.indexes
        if index.name == "entry_by_merchant" or not (is_sqlite or index.name == "entry_by_date")
    ]
    for index in indexes:
        schema_editor.remove_index(entry, index)
    for family_id in family_ids:
        lexicon = read_first_merchants(entries.filter(family_id=family_id))
        wording(family_id=family_id, lexicon=lexicon.json, countdown=0).save()
    for index in indexes:
        schema_editor.add_index(entry, index)


class Migration(migrations.Migration):
    dependencies = [
        ("entries", "0008_value_changes_and_wording"),
    ]

    operations = [
        migrations.RunPython(give_entries_their_merchants, migrations.RunPython.noop),
    ]
