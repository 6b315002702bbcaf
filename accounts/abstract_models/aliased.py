from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any, Self

from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

from accounts.abstract_models.lookups import look_up
from accounts.abstract_models.named import NamedModel
from accounts.abstract_models.querysets import Clash
from core.names import name_key, search_key, sort_key, tidy_name
from core.parsing import parse_list, parse_text


class AliasKey(models.Model):
    """Finds a row by one of its `aliases`, and keeps those unique. A subclass adds `named`."""

    family = models.ForeignKey("accounts.Family", models.CASCADE, db_index=False)
    name_key = models.TextField()

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(fields=["family", "name_key"], name="%(class)s_unique"),
        ]


class AliasedModel(NamedModel):
    """A named row that other names find too. An `AliasKey` model points at it as `alias_keys`."""

    aliases = models.JSONField(default=list, blank=True, help_text="Other names that find it.")
    # The name and the aliases, a line each, without case or accents.
    search_key = models.TextField(editable=False)
    entries_count = models.PositiveBigIntegerField("entries", default=0, editable=False)

    derived_fields = (*NamedModel.derived_fields, "search_key", "entries_count")

    class Meta(NamedModel.Meta):
        abstract = True

    @classmethod
    def alias_model(cls) -> Any:
        return cls._meta.get_field("alias_keys").related_model

    @classmethod
    def find(cls, family_id: int, names: Iterable[str]) -> dict[str, int]:
        """The ids of the rows that have these names or aliases, by `name_key`."""
        keys = {name_key(tidy_name(name)) for name in names}
        found = look_up(cls, family_id, "name_key", keys)
        return found | cls.alias_holders(family_id, keys - found.keys())

    @classmethod
    def alias_holders(cls, family_id: int, keys: Collection[str]) -> dict[str, int]:
        return look_up(cls.alias_model(), family_id, "name_key", keys, "named_id")

    @property
    def all_names(self) -> list[str]:
        return [self.name, *self.aliases]

    def check_writable(self) -> None:
        """Refuses whoever may not change this row."""

    def clean_aliases(self, aliases: list[str]) -> list[str]:
        texts = parse_list(aliases, parse_text, most=len(aliases))
        return list({name_key(alias): alias for alias in map(self.check_name, texts)}.values())

    def set_keys(self) -> None:
        super().set_keys()
        others = (alias for alias in self.aliases if name_key(alias) != self.name_key)
        self.aliases = sorted(others, key=lambda alias: (sort_key(alias), alias))
        self.search_key = "\n".join(map(search_key, self.all_names))

    @classmethod
    def clean_many(cls, rows: Sequence[Self]) -> Iterator[Clash]:
        yield from super().clean_many(rows)
        wanted = [
            (alias, row) for row in rows if row.has_changed("aliases") for alias in row.aliases
        ]
        if not wanted:
            return
        holder_ids = cls.find(rows[0].family_id, (alias for alias, _ in wanted))
        claimed = {name_key(row.name): row for row in rows if row.has_changed("name")}
        for alias, row in wanted:
            key = name_key(alias)
            if claimed.setdefault(key, row) is not row or holder_ids.get(key, row.pk) != row.pk:
                error = ValidationError(
                    'has "%(alias)s", which has already been taken', "taken", {"alias": alias}
                )
                yield Clash(row, "aliases", error)

    @classmethod
    def pre_save(cls, rows: Sequence[Self]) -> None:
        super().pre_save(rows)
        for row in rows:
            if row.stored is None:
                row.entries_count = 0
        if keys := {row.name_key for row in rows if row.has_changed("name_key")}:
            cls.take_over(rows[0].family_id, keys, besides=[row.pk for row in rows])

    @classmethod
    def post_save(cls, rows: Sequence[Self]) -> None:
        cls.index_aliases([r for r in rows if r.has_changed("aliases") and (r.aliases or r.stored)])

    @classmethod
    def take_over(
        cls, family_id: int, keys: Collection[str], besides: Collection[int] = ()
    ) -> None:
        """Takes these aliases from the rows that have them, as a name comes before an alias."""
        if holder_ids := set(cls.alias_holders(family_id, keys).values()) - set(besides):
            for holder in cls.objects.filter(pk__among=holder_ids):
                holder.check_writable()
                holder.store_aliases([a for a in holder.aliases if name_key(a) not in keys])

    def store_aliases(self, aliases: list[str]) -> None:
        """Stores the aliases unchecked, for a service that knows them to be valid and free."""
        self.aliases, self.updated_at = aliases, timezone.now()
        self.set_keys()
        type(self).objects.filter(pk=self.pk).update_unchecked(
            aliases=self.aliases, search_key=self.search_key, updated_at=self.updated_at
        )
        self.index_aliases([self])
        self.record([self])

    @classmethod
    def index_aliases(cls, rows: Sequence[Self]) -> None:
        if not rows:
            return
        model = cls.alias_model()
        model.objects.filter(named_id__among=[row.pk for row in rows]).delete()
        model.objects.bulk_create(
            model(family_id=row.family_id, named_id=row.pk, name_key=name_key(alias))
            for row in rows
            for alias in row.aliases
        )
