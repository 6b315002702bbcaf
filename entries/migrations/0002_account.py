from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
        ("categories", "0002_kind"),
        ("entries", "0001_initial"),
        ("history", "0001_initial"),
        ("tags", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="deletedentry",
            name="account",
            field=models.CharField(
                blank=True, help_text="Such as a bank account or a card.", max_length=100, null=True
            ),
        ),
        migrations.AddField(
            model_name="deletedentry",
            name="account_key",
            field=models.TextField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="entry",
            name="account",
            field=models.CharField(
                blank=True, help_text="Such as a bank account or a card.", max_length=100, null=True
            ),
        ),
        migrations.AddField(
            model_name="entry",
            name="account_key",
            field=models.TextField(editable=False, null=True),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(
                condition=models.Q(("account_key__isnull", False)),
                fields=["family", "account_key", "date", "id"],
                name="entry_by_account",
            ),
        ),
    ]
