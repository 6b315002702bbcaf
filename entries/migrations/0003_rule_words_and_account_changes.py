import django.db.models.deletion
from django.db import migrations, models

from core.last_ids import keeping_last_ids


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
        ("entries", "0002_account"),
        ("history", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="categorychange",
            name="new_category_id",
            field=models.BigIntegerField(null=True),
        ),
        migrations.AddField(
            model_name="deletedentry",
            name="row_traits",
            field=models.TextField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="entry",
            name="row_traits",
            field=models.TextField(editable=False, null=True),
        ),
        *keeping_last_ids(
            migrations.AddField(
                model_name="rule",
                name="account",
                field=models.CharField(
                    blank=True, help_text="Only entries of this account.", max_length=100, null=True
                ),
            ),
            migrations.AddField(
                model_name="rule",
                name="overwrite_category",
                field=models.BooleanField(
                    default=False, help_text="Set the category even where there is one."
                ),
            ),
            migrations.AddField(
                model_name="rule",
                name="unless_words",
                field=models.JSONField(
                    blank=True,
                    default=list,
                    help_text="None of these phrases, found in the same way.",
                ),
            ),
            migrations.AddField(
                model_name="rule",
                name="words",
                field=models.JSONField(
                    blank=True,
                    default=list,
                    help_text="Any of these phrases, as whole words, in the description or notes.",
                ),
            ),
        ),
        migrations.CreateModel(
            name="AccountChange",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("account", models.TextField(null=True)),
                ("old_key", models.TextField(null=True)),
                ("new_key", models.TextField(null=True)),
                (
                    "entry",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="entries.entry",
                    ),
                ),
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
                (
                    "operation",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="history.operation",
                    ),
                ),
            ],
            options={
                "abstract": False,
                "indexes": [
                    models.Index(fields=["operation", "entry"], name="accountchange_of_operation")
                ],
            },
        ),
    ]
