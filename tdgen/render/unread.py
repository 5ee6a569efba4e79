"""Why a typed answer cannot be read, in words for the student."""

from tdgen.locale import N_, translator

_PROBLEMS = {
    "second_reading": N_("It can be read in two ways."),
    "too_long": N_("The answer is too long."),
    "several_numbers": N_("There is more than one number."),
    "date": N_("It looks like a date."),
    "error": N_("The spreadsheet cell is broken or shifted."),
    "calculation": N_("It is a calculation, not a result."),
    "not_finite": N_("It is not a finite number."),
    "unknown_unit": N_("The unit is not recognised."),
    "not_a_number": N_("It cannot be read as a number."),
    "syntax": N_("The formula cannot be read."),
    "unknown_name": N_("“{detail}” is not a datum of the sheet."),
    "no_option": N_("It does not name exactly one option."),
    "no_letters": N_("It is not a list of the statements' letters."),
}


def why_unread(problem: str, detail: str, language: str) -> str:
    """It quotes nothing of the student's but the letters of an unknown name."""
    name = "".join(filter(str.isalnum, detail))[:20]
    return translator("reading", language).gettext(_PROBLEMS[problem], detail=name)
