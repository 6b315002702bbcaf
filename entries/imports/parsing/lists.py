from collections.abc import Callable

from django.core.exceptions import ValidationError

from core import limits
from core.colors import validate_color
from entries.imports.options import Options
from entries.imports.parsing.records import Listed
from entries.imports.parsing.rows import RowParser
from entries.imports.parsing.texts import TextReader
from entries.imports.problems import BadCell, Warnings
from entries.imports.recognition.formats import TAG_LIST
from entries.imports.recognition.layouts import Layout


class ListParser(RowParser[Listed]):
    def __init__(self, layout: Layout, options: Options, warnings: Warnings) -> None:
        super().__init__(layout, options, warnings)
        self.texts = TextReader(layout)

    def parse_row(self, cells: list[str]) -> Listed:
        if self.layout.format is TAG_LIST:
            parent = ""
            name = self.texts.name(cells, self.layout.of("tag"), limits.TAG_NAME_LENGTH)
            lengths = {"description": limits.TAG_DESCRIPTION_LENGTH}
        else:
            parent, name = self.texts.category(cells) or ("", "")
            lengths = {}
        if not name:
            raise BadCell(self.layout.of("tag", "category")[0], "can't be blank")
        lengths |= dict.fromkeys(("color", "icon"), limits.CATEGORY_ICON_LENGTH)
        details = {
            field: text
            for field, length in lengths.items()
            if (text := self.texts.text(cells, self.layout.of(field), length))
        }
        self.check(details, "color", validate_color, cells)
        return Listed(name, parent, details)

    def check(
        self, details: dict[str, str], field: str, validate: Callable[[str], None], cells: list[str]
    ) -> None:
        try:
            if field in details:
                validate(details[field])
        except ValidationError as error:
            raise BadCell(self.texts.first(cells, self.layout.of(field))[0], error) from None
