from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("entries", "0004_entry_by_amount_and_uncategorized"),
    ]

    operations = [
        migrations.AddField(
            model_name="import",
            name="balances_agree",
            field=models.BooleanField(blank=True, null=True),
        ),
    ]
