"""A feedback zip: Moodle hands the files in each folder to the participant whose number it bears."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from tdgen.files import explain_os_error
from tdgen.moodle.worksheet import Participant, Worksheet

_ZIP_OVERHEAD = 1000


@dataclass(frozen=True)
class ZipEntry:
    name: str
    """Inside the zip."""
    source: Path

    @property
    def size(self) -> int:
        return self.source.stat().st_size + _ZIP_OVERHEAD


def zip_entry(worksheet: Worksheet, participant: Participant, stem: str, source: Path) -> ZipEntry:
    name = _harmless(worksheet.text(participant.row, "name") or participant.student.name) or "Participant"
    return ZipEntry(f"{name}_{participant.number}_assignsubmission_file/{_harmless(stem)}.pdf", source)


def _harmless(text: str) -> str:
    """With no underscore above all: Moodle takes what follows the first one for the participant's number."""
    return " ".join(re.sub(r"[^\w'’-]|_", " ", text).split())[:60].strip()


def zipped(entries: Sequence[ZipEntry]) -> bytes:
    data = io.BytesIO()
    with ZipFile(data, "w") as archive:
        for its in entries:
            try:
                archive.writestr(ZipInfo(its.name), its.source.read_bytes(), ZIP_DEFLATED)
            except OSError as error:
                raise explain_os_error(error, its.source) from error
    return data.getvalue()
