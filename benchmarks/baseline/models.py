from hashlib import sha256

from django.db import models
from django.utils.crypto import get_random_string


def digest_of(secret: str) -> str:
    return sha256(secret.encode()).hexdigest()


def new_short_id() -> str:
    return get_random_string(10)


class Family(models.Model):
    name = models.CharField(max_length=100)


class Key(models.Model):
    family = models.ForeignKey(Family, models.CASCADE)
    digest = models.CharField(max_length=64, unique=True)
    last_used_at = models.DateTimeField(null=True)


class Tag(models.Model):
    family = models.ForeignKey(Family, models.CASCADE)
    name = models.CharField(max_length=255)
    color = models.CharField(max_length=7, default="#4da568")
    text_color = models.CharField(max_length=7, default="#000000")
    icon = models.CharField(max_length=100, blank=True)
    description = models.CharField(max_length=1_000, blank=True)
    billable = models.BooleanField(default=True)
    archived = models.BooleanField(default=False)
    system = models.BooleanField(default=False, editable=False)
    folder_id = models.BigIntegerField(null=True)
    aliases = models.JSONField(default=list)
    entries_count = models.IntegerField(default=0, editable=False)
    short_id = models.CharField(max_length=10, unique=True, default=new_short_id, editable=False)
    read_access = models.CharField(max_length=6, default="family")
    write_access = models.CharField(max_length=6, default="family")
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["family", "name"], name="baseline_name")]
