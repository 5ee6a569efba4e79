"""Why a typed answer cannot be read, and what a proof lacks, in words for the student."""

from tdgen.exercise.questions.proof import Faults
from tdgen.locale import N_, colon, translator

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
    "qualified": N_("What is written beside the result may change its meaning."),
    "unequal": N_("The two sides of an equals sign differ."),
    "syntax": N_("The formula cannot be read."),
    "unknown_name": N_("“{detail}” is not a datum of the sheet."),
    "no_option": N_("It does not name exactly one option."),
    "no_letters": N_("It is not a list of the statements' letters."),
    "unsure_reading": N_("The handwriting can be read in more than one way."),
    "overwritten": N_("Something is struck out, overwritten or not a figure."),
    "faint": N_("The ink is too faint to be read."),
    "outside": N_("Something is written outside the cells."),
    "by_hand": N_("A formula written by hand is read by a person."),
    "waiting": N_("Its mark depends on how another answer is read."),
    "gap": N_("A cell is empty in the middle of the number."),
    "several_ticks": N_("More than one box is marked."),
    "same_rank": N_("Two statements have the same rank."),
    "not_aligned": N_("The cells cannot be made out on the scan."),
    "blurred": N_("This part of the scan is blurred."),
    "poor_picture": N_("The scan is too poor to be read by a machine."),
    "empty_page": N_("Nothing is seen on this page: the ink may be too faint."),
    "missing_page": N_("The page that holds this answer has not been scanned."),
}


def why_unread(problem: str, detail: str, language: str) -> str:
    """It quotes nothing of the student's but the letters of an unknown name."""
    name = "".join(filter(str.isalnum, detail))[:20]
    return translator("reading", language).gettext(_PROBLEMS[problem], detail=name)


def why_proof(reason: str, detail: str, language: str) -> str:
    """From the `Match` of a proof that is not right: how many statements are at fault, in each way."""
    words, faults = translator("reading", language), Faults(*map(int, detail.split()))
    counts = (
        words.ngettext("{n} statement is missing", "{n} statements are missing", faults.missing),
        words.ngettext("{n} false statement was kept", "{n} false statements were kept", faults.false),
        words.ngettext("{n} statement is out of place", "{n} statements are out of place", faults.misplaced),
        words.ngettext("{n} letter is repeated", "{n} letters are repeated", faults.repeated),
    )
    found = ", ".join(text for text, count in zip(counts, faults, strict=True) if count)
    if reason == "proof_near":
        return f"{words.gettext('The proof is partly right')}{colon(language)} {found}."
    return f"{words.gettext('The proof does not hold')}{colon(language)} {found}."
