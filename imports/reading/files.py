from pathlib import Path
from typing import IO

from core import limits
from imports.problems import UnreadableFile

TOO_LARGE = f"is larger than the limit of {limits.IMPORT_BYTES // limits.MIB} MiB"
CUT_OFF = "The file ends in the middle of a statement. Its last rows may be missing or cut short."


def copy_file(file: IO[bytes], path: Path) -> None:
    """The stages read the file more than once, which an upload or a pipe would not allow."""
    with path.open("wb") as copy:
        while chunk := file.read(limits.MIB):
            copy.write(chunk)
            if copy.tell() > limits.IMPORT_BYTES:
                raise UnreadableFile(TOO_LARGE)
