from dataclasses import dataclass, field

from entries.models import Import
from imports.problems import Notice
from imports.profiles.profile import OPEN, Profile
from imports.storing.preview import Preview


@dataclass
class Result:
    """What an import did, or in a dry run would do, and how it read the file."""

    # A dry run's is not saved, and has no id.
    report: Import
    # From each of our fields to the headers that it was read from.
    columns: dict[str, list[str]] = field(default_factory=dict)
    # As they were read, before any rule: each is from a field's name to its value as text.
    first_rows: list[dict[str, str]] = field(default_factory=list)
    # The report's warnings, with the options that mend them kept apart from the text.
    notices: list[Notice] = field(default_factory=list)
    # The name of each column, if the file is a table.
    headers: list[str] = field(default_factory=list)
    preview: Preview | None = None
    # How the file was read.
    profile: Profile = OPEN
    # Whether `report.profile` is made by this import.
    is_new_profile: bool = False
    # A table's first rows, as the file has them.
    sample: list[list[str]] = field(default_factory=list)

    @property
    def used(self) -> dict[str, list[int]]:
        """From each field that `columns` can name to the columns, from 0, that gave it a value."""
        return self.profile.used_columns
