"""A feedback zip: Moodle hands the files in each folder to the participant whose number it bears."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from tdgen.exchange.moodle.worksheet import Participant, Worksheet
from tdgen.files import explain_os_error

_ZIP_OVERHEAD = 1000


@dataclass(frozen=True)
class Parcel:
    name: str
    """Inside the zip."""
    source: Path

    @property
    def size(self) -> int:
        return self.source.stat().st_size + _ZIP_OVERHEAD


def parcel(worksheet: Worksheet, participant: Participant, stem: str, source: Path) -> Parcel:
    name = _harmless(worksheet.text(participant.row, "name") or participant.student.name) or "Participant"
    return Parcel(f"{name}_{participant.number}_assignsubmission_file/{_harmless(stem)}.pdf", source)


def _harmless(text: str) -> str:
    """With no underscore above all: Moodle takes what follows the first one for the participant's number."""
    return " ".join(re.sub(r"[^\w'’-]|_", " ", text).split())[:60].strip()


def zipped(parcels: Sequence[Parcel]) -> bytes:
    data = io.BytesIO()
    with ZipFile(data, "w") as archive:
        for its in parcels:
            try:
                archive.writestr(ZipInfo(its.name), its.source.read_bytes(), ZIP_DEFLATED)
            except OSError as error:
                raise explain_os_error(error, its.source) from error
    return data.getvalue()
