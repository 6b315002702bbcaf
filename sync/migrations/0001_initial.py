import django.db.models.deletion
import django.utils.timezone
from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def start_logs(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    """A cursor names a change, so each family needs one. Its rows need none: see `sync.feed`."""
    family_ids = apps.get_model("accounts", "Family").objects.values_list("pk", flat=True)
    model = apps.get_model("sync", "Change")
    model.objects.bulk_create(model(family_id=pk) for pk in family_ids)


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Change",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("model", models.CharField(blank=True, max_length=20)),
                ("row_ids", models.TextField(blank=True)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "family",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.family",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["family", "id"], name="change_in_order")],
            },
        ),
        migrations.RunPython(start_logs, migrations.RunPython.noop),
    ]
