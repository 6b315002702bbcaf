"""Form fields that read numbers as people type them, and refuse what could mean two things.

They are text inputs, as a browser's number input drops the characters that it does not expect.
"""

import re
import unicodedata
from decimal import Decimal

from django import forms
from django.core.exceptions import ValidationError

from core.amounts import PLACES, format_amount, validate_amount
from core.durations import clock_seconds, unit_seconds, whole_minutes
from core.parsing import invalid

LONGEST = 40
TYPOGRAPHY = str.maketrans("−–’", "--'")
SIGNED = re.compile(r"(?P<sign>[-+]?) ?(?P<digits>[0-9.,' ]*[0-9])")


def spelling(point: str, comma: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<by>[{comma}' ])\d{{3}}(?:(?P=by)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{comma}]\d\d)+[{comma}]\d{{3}}"
    return re.compile(rf"(?P<whole>\d*|{thousands}|{lakhs})(?:[{point}](?P<fraction>\d+))?")


SPELLINGS = (spelling(".", ","), spelling(",", "."))


def plain(text: str) -> str:
    """The text with ordinary digits, spaces and minus signs."""
    return " ".join(unicodedata.normalize("NFKC", text).translate(TYPOGRAPHY).split())


def readings(text: str) -> list[Decimal]:
    """Each number that the text could be, the largest first. `1,234` gives 1234 and 1.234."""
    if len(text) > LONGEST or not (signed := SIGNED.fullmatch(plain(text))):
        return []
    numbers = {
        Decimal(f"{signed['sign']}0{re.sub('[^0-9]', '', found['whole'])}.{found['fraction'] or 0}")
        for pattern in SPELLINGS
        if (found := pattern.fullmatch(signed["digits"]))
    }
    return sorted(numbers, key=abs, reverse=True)


def amount_text(amount: Decimal) -> str:
    """An amount with a single reading: 1.234 is written 1.2340."""
    text = format_amount(amount)
    return text if len(readings(text)) == 1 else f"{amount:.{PLACES}f}"


class NumberInput(forms.TextInput):
    def __init__(self, attrs: dict[str, str] | None = None) -> None:
        # No `inputmode`: an iPhone's number pad has neither a minus nor a colon.
        super().__init__({"size": "14", "autocomplete": "off", **(attrs or {})})


class TypedAmount(forms.Field):
    widget = NumberInput

    def prepare_value(self, value: Decimal | str | None) -> str | None:
        return amount_text(value) if isinstance(value, Decimal) else value

    def to_python(self, value: str | None) -> Decimal | None:
        if not (text := (value or "").strip()):
            return None
        match readings(re.sub("[$€£¥₹]", "", text, count=1)):
            case [amount]:
                try:
                    validate_amount(amount)
                except ValidationError as error:
                    raise invalid(f"An amount {error.messages[0]}.") from None
                return amount
            case [large, small]:
                raise invalid(f"That has two meanings. Type {large:.0f}, or {small:.{PLACES}f}.")
        raise invalid("Type an amount, such as -12.50 or -12,50.")


class TypedInteger(forms.IntegerField):
    widget = NumberInput
    advice = "Type a whole number."

    def to_python(self, value: str | int | None) -> int | None:
        if value is None or not (text := str(value).strip()):
            return None
        numbers = readings(text)
        if not numbers or numbers[0] != int(numbers[0]):
            raise invalid(self.advice)
        return int(numbers[0])


class TypedMinutes(TypedInteger):
    """A length of time, in minutes. A bare `1.5` is refused, as it may mean hours."""

    advice = "Type whole minutes, or a time such as 1:30 or 1.5h."

    def to_python(self, value: str | int | None) -> int | None:
        for read in (clock_seconds, unit_seconds):
            if (seconds := read(plain(str(value)))) is not None:
                return whole_minutes(seconds)
        if len(readings(str(value))) > 1:
            raise invalid(self.advice)
        return super().to_python(value)
