from django.db import models

from accounts.models import Family


class Wording(models.Model):
    """What has been learnt of how a family's banks write descriptions: see `entries.merchants`."""

    family = models.OneToOneField(Family, models.CASCADE, related_name="+", primary_key=True)
    # A `Lexicon`, as JSON. It is text so that its reader can be cached without parsing it.
    lexicon = models.TextField()
    # How many more descriptions are read before the family's entries are studied again.
    countdown = models.BigIntegerField()

    def __str__(self) -> str:
        return self.lexicon
