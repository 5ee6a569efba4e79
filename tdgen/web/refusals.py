"""Ending a request with a page that says why, and the reasons that several pages give."""

from typing import NoReturn

from tdgen.locale import N_

NOT_OPEN = N_("This assignment is not open yet.")
ON_PAPER = N_("This assignment is not handed in online.")
NOT_FOUND = N_("There is no such page.")
NO_RESULTS_YET = N_("The results are not out yet.")
CLOSED = N_("The deadline has passed.")
SIGNED_OUT = N_("Sign in to continue.")
THROTTLED = N_("Too many tries. Try again in {wait} s.")
BROKEN = N_(
    "The server ran into a problem. Answers count only once they have a receipt: try "
    "again, then tell your instructor."
)
CANNOT_RECORD = N_(
    "The server cannot record anything for now: its disk may be full. Tell your instructor, and try again."
)
TOO_LARGE = N_("That is too long: nothing was recorded.")


class Refusal(Exception):
    """`text` is in English, and marked for the catalogue."""

    def __init__(self, status: int, text: str) -> None:
        self.status, self.text = status, text


def refuse(status: int, text: str) -> NoReturn:
    raise Refusal(status, text)
