"""The importer. `importer` runs its stages: `reading`, `recognition`, `parsing` and `storing`."""

from entries.imports.importer import Result, import_file
from entries.imports.options import FIELDS, Options
from entries.imports.problems import BadRow, OptionNeeded

__all__ = ["FIELDS", "BadRow", "OptionNeeded", "Options", "Result", "import_file"]
