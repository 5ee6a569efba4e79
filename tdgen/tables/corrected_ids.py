"""The TD file's `[ids]`: whom the instructor says that a mistyped id or address stands for."""

from collections.abc import Mapping

from tdgen.assignment.student import Student
from tdgen.tables.headers import Claim, Header
from tdgen.tables.identity import Directory, Sender, damaged_id, id_key, tidy


class CorrectedDirectory(Directory):
    """A correction serves only a row that matches nobody, so it cannot take answers from their owner."""

    def __init__(self, directory: Directory, corrections: Mapping[str, str]) -> None:
        self._directory, self.students = directory, directory.students
        self.roles, self.wanted = directory.roles, directory.wanted
        self._corrections = {id_key(written): meant for written, meant in corrections.items()}
        self.unknown: dict[str, None] = {}
        """What rows have given that matches nobody; "" for those that no correction could mend."""

    def find(self, id_text: str, email: str = "") -> tuple[Student | None, str | None]:
        return self._directory.find(id_text, email)

    def doubt_about(self, header: Header) -> str | None:
        return self._directory.doubt_about(header)

    def sender(self, claim: Claim, *, own_data: bool = False) -> Sender:
        sender = self._directory.sender(claim, own_data=own_data)
        written = tidy(claim.id or claim.email) if claim.sheet is None else tidy(claim.sheet)
        if sender.id is not None:
            return sender
        if not id_key(written) or damaged_id(written):  # Excel rounds a whole class to the same few figures
            written = ""
        elif meant := self._corrections.get(id_key(written)):
            mended = (
                claim._replace(id=meant, email="") if claim.sheet is None else claim._replace(sheet=meant)
            )
            if (found := self._directory.sender(mended, own_data=own_data)).id is not None:
                return found
        self.unknown[written] = None
        return sender
