import uuid
from collections.abc import Iterable
from typing import Any, ClassVar

from django.db import models
from django.utils import timezone

from accounts.writes import family_write
from core.checked import CheckedModel, CheckedQuerySet
from core.currencies import validate_currency
from core.names import clean_name


class Family(CheckedModel):
    # The integer key stays inside: it is in every index, where a UUID would be four times the size.
    uuid = models.UUIDField("UUID", default=uuid.uuid4, unique=True, editable=False)
    name = models.CharField(max_length=100)
    currency = models.CharField(max_length=3, default="USD", validators=[validate_currency])
    revision = models.BigIntegerField(default=0, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    objects: ClassVar[Any] = CheckedQuerySet.as_manager()
    public_id = "uuid"
    derived_fields = ("revision",)

    clean_name = staticmethod(clean_name)
    clean_currency = staticmethod(str.upper)

    class Meta:
        verbose_name_plural = "families"

    def __str__(self) -> str:
        return self.name

    def save(self, *, update_fields: Iterable[str] | None = None, **options: Any) -> None:
        self.check_save_options(**options)
        self.full_clean(validate_unique=False)
        if self._state.adding:
            super().save(**options)
            return
        with family_write(self.pk):
            # This instance's revision is out of date, and must not be written back.
            names = (
                {"name", "currency"} if update_fields is None else {*update_fields} - {"revision"}
            )
            super().save(update_fields=names)
