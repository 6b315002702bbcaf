import uuid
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


class Category(models.Model):
    family = models.ForeignKey(Family, models.CASCADE)
    uuid = models.UUIDField(default=uuid.uuid4, unique=True)
    name = models.CharField(max_length=100)
    color = models.CharField(max_length=7, default="#6B7280")


class Entry(models.Model):
    family = models.ForeignKey(Family, models.CASCADE, db_index=False)
    date = models.DateField()
    description = models.CharField(max_length=1_000, blank=True)
    notes = models.TextField(blank=True)
    amount = models.DecimalField(max_digits=16, decimal_places=4, null=True)
    currency = models.CharField(max_length=3, default="USD")
    minutes = models.PositiveIntegerField(null=True)
    account = models.CharField(max_length=100, blank=True)
    category = models.ForeignKey(Category, models.SET_NULL, null=True)
    tags = models.ManyToManyField(Tag)
    external_id = models.CharField(max_length=255, blank=True)
    source_url = models.CharField(max_length=2_000, blank=True)
    user_id = models.BigIntegerField(null=True)
    import_id = models.BigIntegerField(null=True, editable=False)
    invoiced_at = models.DateTimeField(null=True)
    approved_at = models.DateTimeField(null=True)
    approved_by_id = models.BigIntegerField(null=True)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        indexes = [models.Index(fields=["family", "date", "id"], name="baseline_by_date")]
