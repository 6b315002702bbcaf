"""Where Django keeps the files of a form."""

from io import BytesIO
from tempfile import SpooledTemporaryFile

from django.core.files.uploadedfile import UploadedFile
from django.core.files.uploadhandler import FileUploadHandler

from core import limits
from core.temporary import reporting_full_disk


class NamelessFileHandler(FileUploadHandler):
    """Keeps a large upload in a file with no name. Django's own would outlive a killed server."""

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        if not start:
            self.content = SpooledTemporaryFile(limits.MIB)  # noqa: SIM115 (the request closes it)
        with reporting_full_disk():
            self.content.write(raw_data)
            self.content.flush()

    def file_complete(self, file_size: int) -> UploadedFile:
        content = self.content if file_size else BytesIO()
        content.seek(0)
        return UploadedFile(content, self.file_name, self.content_type, file_size, self.charset)
