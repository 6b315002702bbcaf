from typing import Any

import orjson
from django import forms
from django.core.exceptions import ValidationError
from django.utils.html import format_html

from accounts.base.admin.display import change_url
from accounts.base.admin.fields import ColorInput, PickedRow
from accounts.base.admin.forms import SetOrClearForm
from core.colors import BLACK, WHITE
from core.names import name_key, tidy_name
from history.admin.merging import AliasedForm
from tags.blocks import FORMATS, STYLES, TYPES, Block
from tags.icons import icon_svg
from tags.models import Tag
from tags.models.palette import least_used_colors


class IconInput(forms.TextInput):
    template_name = "admin/widgets/icon.html"

    def get_context(self, name: str, value: str | None, attrs: dict | None) -> dict[str, Any]:
        attrs = {**(attrs or {}), "autocomplete": "off", "placeholder": "Search, such as plane"}
        return super().get_context(name, value, attrs) | {"drawing": value and icon_svg(value)}


class BlockEditor(forms.TextInput):
    template_name = "admin/widgets/blocks.html"

    def get_context(self, name: str, value: str | None, attrs: dict | None) -> dict[str, Any]:
        choices = {"types": TYPES, "styles": STYLES, "formats": FORMATS, "levels": range(1, 7)}
        return super().get_context(name, value, attrs) | choices


class Blocks(forms.Field):
    """The editor's script keeps the blocks in a hidden input, as JSON. The model checks them."""

    widget = BlockEditor

    def prepare_value(self, value: list[Block] | str | None) -> str | None:
        return orjson.dumps(value).decode() if isinstance(value, list) else value

    def to_python(self, value: str | None) -> list[Block]:
        try:
            return orjson.loads(value or "[]") or []
        except orjson.JSONDecodeError:
            raise ValidationError("The page's blocks could not be read.", "invalid") from None


class TagForm(AliasedForm):
    content = Blocks(required=False, help_text="What people see when they scan its QR code.")

    class Meta:
        labels = {"color": "Colour", "text_color": "Text colour"}
        help_texts = {"billable": "An entry is billable if all of its tags are."}
        widgets = {"color": ColorInput, "text_color": ColorInput([BLACK, WHITE]), "icon": IconInput}

    def clean_name(self) -> str:
        """Says when an archived tag has the name, as the list hides that tag."""
        name = self.cleaned_data["name"]
        others = Tag.objects.filter(family_id=self.instance.family_id).exclude(pk=self.instance.pk)
        holders = others.filter(archived=True, name_key=name_key(tidy_name(name)))
        if holder := holders.first():
            words = 'An archived tag has this name. <a href="{}">Open it</a> to bring it back.'
            raise ValidationError(format_html(words, change_url(holder)))
        return name

    def clean_color(self) -> str:
        return self.cleaned_data["color"] or next(least_used_colors(self.instance.family_id, []))

    def clean_icon(self) -> str:
        return "-".join(self.cleaned_data["icon"].lower().split())


class MoveForm(SetOrClearForm):
    folder = PickedRow(Tag._meta.get_field("folder"), required=False)


class DeleteTagsForm(forms.Form):
    keep_text = forms.BooleanField(
        required=False,
        label="Keep their names as text",
        help_text="Adds the name to each description that lacks the tag's hashtag.",
    )
