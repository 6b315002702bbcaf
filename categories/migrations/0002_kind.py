from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("categories", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="category",
            name="kind",
            field=models.CharField(
                blank=True,
                choices=[("expense", "Expense"), ("income", "Income"), ("transfer", "Transfer")],
                help_text="If empty, its parent's; failing that, each entry goes by its amount's sign.",
                max_length=8,
                null=True,
            ),
        ),
    ]
