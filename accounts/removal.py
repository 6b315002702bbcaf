"""Deleting a family, and all that it has."""

from django.apps import apps
from django.db import connection, models

from accounts.models import ApiKey, Family
from accounts.writes import family_write
from core.sql import table


def family_models() -> list[type[models.Model]]:
    """The models with a `family`. Higher apps' come first, as their rows point at lower ones'."""
    return [
        model
        for model in reversed(list(apps.get_models()))
        if any(field.attname == "family_id" for field in model._meta.fields)
    ]


def delete_family(family: Family) -> None:
    """Deletes a family for good. Its users stay, as other families may name them."""
    with family_write(family.pk), connection.cursor() as cursor:
        ApiKey.objects.filter(membership__family=family).delete()
        for model in family_models():
            cursor.execute(f"DELETE FROM {table(model)} WHERE family_id = %s", [family.pk])
        cursor.execute(f"DELETE FROM {table(Family)} WHERE id = %s", [family.pk])
