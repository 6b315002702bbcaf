"""The form that splits an entry into parts."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.http import QueryDict

from accounts.base.admin.fields import PickedIds, PickedRow, keep_to_family, settle_kinds
from accounts.base.admin.forms import show_refusal
from accounts.base.admin.numbers import TypedAmount, TypedMinutes, amount_text, plain
from categories.kinds import kind_of_amount
from core.errors import model_faults, refusal
from entries.admin.display import duration, money
from entries.admin.forms import CATEGORY, TAGS
from entries.models import Entry
from entries.services.splits import FEWEST_PARTS, MOST_PARTS, Part, split_entry

Size = Decimal | int
PART_FIELD = re.compile(r"parts\[([0-9]+)\]\.(.+)")


class PartAmount(TypedAmount):
    """A part's amount. With no sign, it takes the whole's: 20 of a purchase is -20."""

    def __init__(self, whole: Decimal) -> None:
        super().__init__(required=False, label="Amount")
        self.whole = whole

    def to_python(self, value: str | None) -> Decimal | None:
        amount = super().to_python(value)
        is_signed = not {"+", "-"}.isdisjoint(plain(value or ""))
        return -amount if amount and self.whole < 0 and not is_signed else amount


class PartForm(forms.Form):
    """One part. Its `size` is an amount, or minutes if those are what is divided."""

    category = PickedRow(CATEGORY, required=False)
    tag_ids = PickedIds(TAGS, required=False, label="Tags")
    notes = forms.CharField(required=False)

    def __init__(self, data: QueryDict | None, entry: Entry, measure: str, prefix: str) -> None:
        initial = {"category": entry.category_id, "tag_ids": sorted(entry.linked_ids)}
        super().__init__(data, prefix=prefix, initial=initial, label_suffix="")
        is_money = measure == "amount" and entry.amount is not None
        size = PartAmount(entry.amount) if is_money else TypedMinutes(required=False, label="Time")
        self.fields = {"size": size, **self.fields}
        self.fields["notes"].widget.attrs["placeholder"] = entry.notes.partition("\n")[0]
        self.fields["category"].widget.guess_kind = lambda: kind_of_amount(
            (is_money and self.typed_size()) or entry.amount  # type: ignore[arg-type]
        )
        keep_to_family(self, entry.family_id)

    def typed_size(self) -> Size | None:
        """The size, if valid. Cleaning the whole form would create what is new in its pickers."""
        with suppress(ValidationError):
            return self.fields["size"].clean(self["size"].data)
        return None

    def part(self, measure: str, size: Size) -> Part:
        category, notes = self.cleaned_data["category"], self.cleaned_data["notes"]
        values = {measure: size, **({"notes": notes} if notes else {})}
        return Part(
            category_id=category and category.pk, tag_ids=self.cleaned_data["tag_ids"], **values
        )


class SplitForm(forms.Form):
    """A `PartForm` for each prefix that the page sends as `part`. One may leave its size empty."""

    version = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: QueryDict | None, entry: Entry, measure: str) -> None:
        version = entry.updated_at.isoformat()
        self.is_stale = data is not None and data.get("version", version) != version
        super().__init__(data and {"version": version}, initial={"version": version})
        self.entry, self.measure = entry, measure
        prefixes = data.getlist("part") if data else map(str, range(FEWEST_PARTS))
        self.parts = [
            PartForm(data, entry, measure, prefix)
            for prefix in [*dict.fromkeys(filter(str.isalnum, prefixes))][: MOST_PARTS + 1]
        ]
        self.new_part = PartForm(None, entry, measure, "__prefix__")

    @property
    def media(self) -> forms.Media:
        return self.new_part.media

    @property
    def left(self) -> Size:
        """What the sizes that have been typed leave of the whole."""
        return getattr(self.entry, self.measure) - sum(p.typed_size() or 0 for p in self.parts)

    def shown(self, size: Size) -> str:
        if isinstance(size, Decimal):
            return money(Decimal(amount_text(size)), self.entry.currency)
        return ("−" if size < 0 else "") + (duration(abs(size)) or "0:00 h")

    @property
    def balance(self) -> str:
        """The sentence under the parts."""
        left, whole = self.left, getattr(self.entry, self.measure)
        empty = [place for place, part in enumerate(self.parts, 1) if not part["size"].data]
        if not left:
            return "Nothing is left."
        if left * whole < 0:
            return f"The parts are {self.shown(-left if left < 0 else left)} more than the whole."
        taker = f", which part {empty[0]} takes" if len(empty) == 1 else ""
        return f"{self.shown(left)} is left{taker}."

    def preview(self) -> dict[str, str | list[str]]:
        """What the page shows as it is typed."""
        kinds = [part.fields["category"].widget.guess_kind() or "" for part in self.parts]
        return {"balance": self.balance, "kinds": kinds}

    def is_valid(self) -> bool:
        return all([super().is_valid(), *(part.is_valid() for part in self.parts)])

    def clean(self) -> None:
        if self.is_stale:
            raise ValidationError(
                "This entry was changed while the page was open. Check the parts, and split again."
            )

    def sizes(self) -> Sequence[Size]:
        """Each part's size. A single empty one takes what is left, if that has the whole's sign."""
        sizes, left = [part.cleaned_data["size"] for part in self.parts], self.left
        if sizes.count(None) == 1 and left * getattr(self.entry, self.measure) > 0:
            sizes[sizes.index(None)] = left
        return sizes

    def save(self) -> None:
        parts = [
            form.part(self.measure, size)
            for form, size in zip(self.parts, self.sizes(), strict=True)
        ]
        for form in self.parts:
            settle_kinds(form)
        try:
            split_entry(self.entry, parts)
        except ValidationError as error:
            raise self.sort_out(error) from None

    def sort_out(self, error: ValidationError) -> ValidationError:
        """Shows each part's errors beside its fields, and gives what is to be said at the top."""
        sentences = []
        for fault in model_faults(error):
            if found := PART_FIELD.fullmatch(fault.field):
                broken = refusal(found[2], fault.message)
                show_refusal(self.parts[int(found[1])], broken, {self.measure: "size"})
            else:
                sentences.append(fault.sentence)
        return refusal(NON_FIELD_ERRORS, ". ".join(sentences) or "Nothing was split")
