from django.core.exceptions import ValidationError

from categories.models import Category
from core.checked import reworded
from imports.headers.formats import TAG_LIST
from imports.parsing.records import DETAILS, Listed
from imports.parsing.rows import RowParser
from imports.problems import BadCell
from tags.models import Folder, Tag


class ListParser(RowParser[Listed]):
    def parse_row(self, cells: list[str]) -> Listed:
        of = self.profile.of
        # It checks each detail by the model's own rule.
        checker: Tag | Category
        if self.profile.product is TAG_LIST:
            checker, name = Tag(), self.texts.name(cells, of("tag"), Tag)
            parent = self.texts.name(cells, of("folder"), Folder)
        else:
            checker, (*groups, name) = Category(), self.texts.category(cells) or ("",)
            parent = groups[-1] if groups else ""
        if not name:
            raise BadCell(of("tag", "category")[0], "can't be blank")
        details = {}
        for field in checker._meta.fields:
            if field.name in DETAILS:
                column, text = self.texts.first(cells, of(field.name))
                if field.choices:
                    text = text.lower()
                if text:
                    details[field.name] = text
                    setattr(checker, field.name, text)
                    try:
                        checker.clean_field(field)
                    except ValidationError as error:
                        raise BadCell(column, reworded(error.error_list[0])) from None
        return Listed(name, parent, details)
