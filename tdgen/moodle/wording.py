"""The fixed words that students read in Moodle."""

from tdgen.render.wording import typeset

_WORDS = {
    "variant": ("Variante", "Variant"),
    "instructions": (
        "Écrivez chaque résultat dans l'unité indiquée, sans recopier celle-ci, avec au moins trois "
        "chiffres significatifs. Une puissance de dix s'écrit ainsi : 2,5e4.",
        "Write each result in the unit shown, without typing the unit, to at least three significant "
        "figures. Write a power of ten like this: 2.5e4.",
    ),
    "letters": ("Les lettres seules, dans l'ordre :", "The letters alone, in order:"),
    "false_claim": ("L'affirmation {letter} est fausse.", "Statement {letter} is false."),
    "twice": ("L'affirmation {letter} figure deux fois.", "Statement {letter} is there twice."),
    "too_early": (
        "L'affirmation {letter} découle de {need} : elle doit venir après.",
        "Statement {letter} rests on {need}, so it must come later.",
    ),
    "incomplete": ("Il manque au moins une affirmation.", "At least one statement is missing."),
    "values": (
        "Écrivez la formule (avec * et ^ au besoin), puis calculez ces valeurs avec elle :",
        "Write the formula (with * and ^ as needed), then use it to work out these values:",
    ),
    "for": ("Pour", "For"),
    "formula_unmarked": (
        "Moodle ne vérifie pas la formule elle-même, mais seulement les valeurs qui suivent.",
        "Moodle does not check the formula itself, only the values that follow.",
    ),
    "provisional": (
        "Note provisoire : une réponse reste à vérifier.",
        "Provisional mark: an answer is still to be checked.",
    ),
    "sheets": ("sujet", "sheet"),
    "feedback": ("resultats", "results"),
}


def phrase(key: str, language: str, **values: str) -> str:
    return typeset(_WORDS[key][language != "fr"], language).format(**values)
