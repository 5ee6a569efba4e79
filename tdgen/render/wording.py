"""The fixed words of sheets, worked solutions and feedback."""

import re
from functools import lru_cache

_WORDS = {
    "exercise": ("Exercice", "Exercise"),
    "solution": ("Corrigé", "Worked solution"),
    "feedback": ("Résultats", "Results"),
    "name": ("Nom", "Name"),
    "group": ("Groupe", "Group"),
    "id": ("Matricule", "Student id"),
    "code": ("Code personnel", "Personal code"),
    "online": ("Réponses en ligne", "Answer online"),
    "due": ("À rendre avant le", "Due by"),
    "page": ("page", "page"),
    "point": ("pt", "pt"),
    "points": ("pts", "pts"),
    "numbers": ("A.N. :", "Numerically:"),
    "answer": ("Réponse", "Answer"),
    "or_letter": ("lettre", "letter"),
    "letters": ("lettres, dans l'ordre", "letters, in order"),
    "valid_order": ("Un ordre correct", "One valid order"),
    "other_orders": (
        "Tout ordre où chaque affirmation suit celles dont elle découle est accepté.",
        "Any order in which each statement follows those it rests on is accepted.",
    ),
    "false_claims": ("Affirmations fausses, à écarter", "False statements, to leave out"),
    "from": ("d'après", "from"),
    "and": ("et", "and"),
    "preliminary": ("Étape intermédiaire.", "Intermediate step."),
    "data": ("Données.", "Data."),
    "paper": ("Papier millimétré", "Graph paper"),
    "instructions": (
        "Vos données sont personnelles. Écrivez chaque résultat dans sa case, dans l'unité indiquée, "
        "avec au moins trois chiffres significatifs.",
        "Your data are your own. Write each result in its box, in the unit shown, "
        "to at least three significant figures.",
    ),
    "constants": (
        r"Sauf indication contraire, $g = 9{,}81\ \mathrm{m/s^{2}}$ et $\rho = 1000\ \mathrm{kg/m^{3}}$.",
        r"Unless stated otherwise, $g = 9.81\ \mathrm{m/s^{2}}$ and $\rho = 1000\ \mathrm{kg/m^{3}}$.",
    ),
    "mark": ("Note", "Mark"),
    "provisional": ("provisoire", "provisional"),
    "question": ("Question", "Question"),
    "typed": ("Votre réponse", "Your answer"),
    "read_as": ("lu", "read as"),
    "expected": ("Réponse attendue", "Expected"),
    "score": ("Points", "Points"),
    "why": ("Explication", "Why"),
    "comment": ("Commentaire de l'enseignant", "Teacher's comment"),
    "late": (
        "Retard de {days} j : {penalty} de pénalité.",
        "Late by {days} day(s): a penalty of {penalty}.",
    ),
    "correct": ("Juste.", "Correct."),
    "carried": (
        "Calcul juste à partir de votre réponse à {sources}.",
        "Correctly worked from your answer to {sources}.",
    ),
    "from_own": ("Compte tenu de votre réponse à {sources}.", "Given your answer to {sources}."),
    "unit": (
        "La valeur est la bonne, mais pas dans l'unité indiquée.",
        "The figure is right, but not in the stated unit.",
    ),
    "near": ("Proche de la valeur attendue, mais hors tolérance.", "Close, but outside the tolerance."),
    "not_numeric": (
        "La forme est juste, mais il fallait remplacer les coefficients par leurs valeurs.",
        "The form is right, but the coefficients had to be replaced by their values.",
    ),
    "not_whole": ("Il fallait arrondir à un nombre entier.", "It had to be rounded to a whole number."),
    "proof_near": (
        "Démonstration presque correcte : une affirmation manque, est en trop ou est mal placée.",
        "The proof is nearly right: a statement is missing, not needed or out of place.",
    ),
    "wrong": ("Réponse incorrecte : voir le corrigé.", "Incorrect: see the worked solution."),
    "blank": ("Pas de réponse.", "No answer."),
    "decided": ("Réponse notée par l'enseignant.", "Marked by the teacher."),
    "review": ("À vérifier par l'enseignant.", "The teacher will check this."),
    "may_change": (
        "Peut changer : une réponse précédente reste à vérifier.",
        "May change: an earlier answer is still to be checked.",
    ),
    "second_reading": (
        "Cette écriture peut se lire de deux façons.",
        "It can be read in two ways.",
    ),
    "too_long": ("La réponse est trop longue.", "The answer is too long."),
    "several_numbers": ("La case contient plusieurs nombres.", "There is more than one number."),
    "date": ("La réponse ressemble à une date.", "It looks like a date."),
    "error": (
        "La cellule du tableur est illisible ou décalée.",
        "The spreadsheet cell is broken or shifted.",
    ),
    "calculation": ("C'est un calcul, pas un résultat.", "It is a calculation, not a result."),
    "not_finite": ("Ce n'est pas un nombre fini.", "It is not a finite number."),
    "unknown_unit": ("L'unité n'est pas reconnue.", "The unit is not recognised."),
    "not_a_number": ("Ce n'est pas un nombre lisible.", "It cannot be read as a number."),
    "syntax": ("La formule est illisible.", "The formula cannot be read."),
    "unknown_name": (
        "« {detail} » n'est pas une donnée de l'énoncé.",
        "“{detail}” is not a datum of the sheet.",
    ),
    "no_option": ("La réponse ne désigne pas un seul choix.", "It does not name exactly one option."),
    "no_letters": (
        "Ce n'est pas une suite de lettres de l'énoncé.",
        "It is not a list of the statements' letters.",
    ),
}
_BEFORE_MARK = re.compile(r" ([;?!%])| ([:»])|(«) ")


def say(key: str, language: str, **values: object) -> str:
    text = typeset(_WORDS[key][language != "fr"], language)
    return text.format(**values) if values else text


@lru_cache(maxsize=1024)
def typeset(text: str, language: str) -> str:
    """Curly apostrophes, and in French the unbreakable spaces that go with : ; ? ! % and quotes."""
    text = text.replace("'", "’")
    if language != "fr":
        return text
    return _BEFORE_MARK.sub(lambda m: "\u202f" + m[1] if m[1] else "\xa0" + m[2] if m[2] else "«\xa0", text)


def colon(language: str) -> str:
    return "\xa0:" if language == "fr" else ":"
