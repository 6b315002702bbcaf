from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
        ("categories", "0002_kind"),
        ("entries", "0003_rule_words_and_account_changes"),
        ("history", "0001_initial"),
        ("tags", "0002_tag_by_color"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(
                condition=models.Q(("category__isnull", True)),
                fields=["family", "date", "id"],
                name="entry_uncategorized",
            ),
        ),
        migrations.AddIndex(
            model_name="entry",
            index=models.Index(
                condition=models.Q(("id__gt", 0)),
                fields=["family", "amount", "id"],
                name="entry_by_amount",
            ),
        ),
    ]
