import datetime
import warnings
import zipfile
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError

from core import limits
from core.text import excerpt
from imports.options import Options
from imports.problems import OptionNeeded, UnreadableFile, either
from imports.reading.tables import MOST_COLUMNS, Row, Table
from imports.values.numbers import StoredNumber

SHEET_ROWS = 1_048_576

# They are about styles and extensions, which an import does not read.
warnings.filterwarnings("ignore", module="openpyxl")


@contextmanager
def workbook_tables(path: Path, options: Options) -> Iterator[list[Table]]:
    # Loaded on demand: it would add a tenth of a second to the start of every process.
    import openpyxl

    with path.open("rb") as file:
        with refusing_damage():
            check_archive(path)
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        with closing(book):
            sheets = chosen_sheets(book.worksheets, options)
            yield [Table(partial(read_rows, each), each.title, each.max_row) for each in sheets]


@contextmanager
def refusing_damage() -> Iterator[None]:
    try:
        yield
    except ValidationError:
        raise
    # A damaged workbook makes openpyxl raise almost any kind of error.
    except Exception as error:
        raise UnreadableFile("is a damaged workbook; save it again as CSV or .xlsx") from error


def check_archive(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        parts = archive.infolist()
    if not any(part.filename.startswith("xl/") for part in parts):
        raise UnreadableFile("is a ZIP archive but no .xlsx workbook; unpack it, or save it as CSV")
    # zipfile never unpacks more than a part declares.
    if sum(part.file_size for part in parts) > limits.IMPORT_BYTES:
        raise UnreadableFile(
            f"unpacks to more than the limit of {limits.IMPORT_BYTES // limits.MIB} MiB"
        )


def chosen_sheets(sheets: list[Any], options: Options) -> list[Any]:
    if not options.sheet or not sheets:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    if named := [sheet for sheet in sheets if sheet.title.casefold() == options.sheet.casefold()]:
        return named
    titles = [sheet.title for sheet in sheets]
    raise OptionNeeded(
        f'The workbook has no sheet "{excerpt(options.sheet)}". '
        f"Set {options.typed('sheet')} to {either(map(excerpt, titles))}.",
        "sheet",
        titles,
    )


def read_rows(sheet: Any) -> Generator[Row]:
    # Some programs declare a smaller sheet than they write.
    sheet.reset_dimensions()
    with refusing_damage():
        for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
            if line > SHEET_ROWS:
                raise UnreadableFile(f"has a sheet of more than {SHEET_ROWS:,} rows")
            cells = [as_text(value) for value in values[:MOST_COLUMNS]]
            # A row reaches as far as its formatting does.
            while cells and not cells[-1]:
                cells.pop()
            if "".join(cells).strip():
                yield line, cells


def as_text(value: object) -> str:
    match value:
        case None:
            return ""
        case str():
            return value.replace("_x000D_", "\r")
        case bool():
            return str(value)
        case int():
            return StoredNumber(value)
        case float():
            # Spreadsheets keep 15 digits. The rest is noise from binary fractions.
            return StoredNumber(f"{value:.15g}")
        case datetime.timedelta():
            minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
            return f"{'-' if value.days < 0 else ''}{minutes // 60}:{minutes % 60:02}:{seconds:02}"
        case _:
            return str(value).removesuffix(" 00:00:00")
