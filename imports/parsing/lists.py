from django.core.exceptions import ValidationError

from categories.models import Category
from core.checked import reworded
from imports.options import Options
from imports.parsing.records import DETAILS, Listed
from imports.parsing.rows import RowParser
from imports.parsing.text_cells import TextReader
from imports.problems import BadCell, Warnings
from imports.recognition.formats import TAG_LIST
from imports.recognition.layouts import Layout
from tags.models import Tag


class ListParser(RowParser[Listed]):
    def __init__(self, layout: Layout, options: Options, warnings: Warnings) -> None:
        super().__init__(layout, options, warnings)
        self.texts = TextReader(layout)
        # Checks each detail by the model's own rule.
        self.checker = Tag() if layout.format is TAG_LIST else Category()

    def parse_row(self, cells: list[str]) -> Listed:
        if self.layout.format is TAG_LIST:
            parent, name = "", self.texts.name(cells, self.layout.of("tag"), Tag)
        else:
            *groups, name = self.texts.category(cells) or ("",)
            parent = groups[-1] if groups else ""
        if not name:
            raise BadCell(self.layout.of("tag", "category")[0], "can't be blank")
        details = {}
        for field in self.checker._meta.fields:
            if field.name in DETAILS:
                column, text = self.texts.first(cells, self.layout.of(field.name))
                if field.choices:
                    text = text.lower()
                if text:
                    details[field.name] = text
                    setattr(self.checker, field.name, text)
                    try:
                        self.checker.clean_field(field)
                    except ValidationError as error:
                        raise BadCell(column, reworded(error.error_list[0])) from None
        return Listed(name, parent, details)
