"""The words of the class report. A bar parts the singular from the plural, chosen by `n`."""

from tdgen.quantities import format_number
from tdgen.render.wording import typeset

_WORDS = {
    "report": ("Bilan de la classe", "Class report"),
    "private": ("Document réservé à l'enseignant", "For the instructor only"),
    "graded": ("copie notée|copies notées", "graded"),
    "absent": ("absent|absents", "absent"),
    "mean": ("moyenne", "mean"),
    "median": ("médiane", "median"),
    "passed": ("ont au moins {half}", "have {half} or more"),
    "provisional": (
        "{n} note est provisoire|{n} notes sont provisoires",
        "{n} mark is provisional|{n} marks are provisional",
    ),
    "settle": (
        " : des réponses restent à vérifier dans review.xlsx.",
        ": settle the answers in review.xlsx.",
    ),
    "nobody": ("Aucune copie n'a été notée.", "Nobody has been graded."),
    "students": ("{n} étudiant|{n} étudiants", "{n} student|{n} students"),
    "again": ("À reprendre en cours", "What to teach again"),
    "weakest": ("Questions les moins réussies", "Least successful questions"),
    "commonest": ("Erreurs les plus fréquentes", "Commonest mistakes"),
    "of_points": ("{share} des points", "{share} of the points"),
    "all_well": (
        "Chaque question a rapporté au moins {share} de ses points.",
        "Every question earned at least {share} of its points.",
    ),
    "no_mistake": ("Aucune erreur connue n'a été repérée.", "No known mistake was seen."),
    "other_mistakes": ("{n} autre erreur|{n} autres erreurs", "{n} more mistake|{n} more mistakes"),
    "marks": ("Répartition des notes", "Distribution of marks"),
    "histogram": (
        "Nombre d'étudiants par tranche de notes sur {total}.",
        "Number of students in each range of marks out of {total}.",
    ),
    "groups": ("Par groupe", "By group"),
    "no_group": ("sans groupe", "no group"),
    "boxes": (
        "La boîte contient la moitié du groupe, le trait épais est la médiane, la ligne va de la plus basse "
        "note à la plus haute.",
        "The box holds half of the group, the thick stroke is the median, and the line runs from the lowest "
        "mark to the highest.",
    ),
    "questions": ("Question par question", "Question by question"),
    "exercise": ("Exercice", "Exercise"),
    "question": ("Question", "Question"),
    "answers": ("Réponses", "Answers"),
    "success": ("Réussite", "Success"),
    "discrimination": ("Discrimination", "Discrimination"),
    "questions_key": (
        "La réussite est la part des points obtenus. La discrimination est la corrélation avec le reste de "
        "la copie : sous 0,2, la question distingue mal les étudiants ; négative, elle mérite d'être relue. "
        "Elle demande au moins {n} copies. Les nombres cités dans les énoncés sont ceux d'une seule fiche.",
        "Success is the share of the points earned. Discrimination is the correlation with the rest of the "
        "sheet: under 0.2 the question tells students apart poorly; below zero, read it again. It needs at "
        "least {n} graded students. Any number quoted in a question is that of one sheet.",
    ),
    "correct": ("juste", "correct"),
    "carried": ("juste après une erreur", "right after an error"),
    "partial": ("en partie juste", "partly right"),
    "unit": ("unité", "wrong unit"),
    "mistake": ("erreur connue", "known mistake"),
    "wrong": ("faux", "wrong"),
    "review": ("à vérifier", "to review"),
    "blank": ("sans réponse", "blank"),
    "clusters": ("Réponses fausses d'un même facteur", "Wrong by the same factor"),
    "clusters_key": (
        "Aucune erreur connue n'explique ces réponses, mais elles s'écartent toutes du même facteur.",
        "No known mistake explains these answers, yet they are all off by the same factor.",
    ),
    "no_cluster": (
        "Les réponses fausses inexpliquées n'ont pas de facteur commun.",
        "The unexplained wrong answers share no factor.",
    ),
    "times": ("La bonne réponse × {factor}.", "The right answer × {factor}."),
    "sign": ("Une erreur de signe ?", "A wrong sign?"),
    "decade": ("Une conversion d'unité ou une virgule ?", "A unit conversion, or a misplaced point?"),
    "time": ("Des heures ou des minutes à convertir ?", "Hours or minutes left unconverted?"),
    "gravity": ("Un g oublié ou en trop ?", "A g left out, or one too many?"),
    "pi": ("Un π oublié ou en trop ?", "A π left out, or one too many?"),
    "two": ("Un 2 oublié, ou le rayon confondu avec le diamètre ?", "A 2 left out, or radius for diameter?"),
    "near": ("Tolérance manquée de peu", "Just outside the tolerance"),
    "near_key": (
        "Ces réponses sont hors tolérance, mais à moins de {n} fois la tolérance. Si leur méthode vous "
        "convient, élargissez la tolérance dans le fichier du TD et relancez la notation.",
        "These answers are outside the tolerance, but within {n} times it. If their method suits you, widen "
        "the tolerance in the TD file and grade again.",
    ),
    "no_near": (
        "Aucune question n'a été manquée de peu par beaucoup d'étudiants.",
        "No question was just missed by many.",
    ),
    "sides": ("{below} en dessous, {above} au-dessus.", "{below} below, {above} above."),
    "copies": ("Réponses peut-être copiées", "Answers that may be copied"),
    "copies_key": (
        "Ces réponses sont fausses pour l'étudiant, mais correspondent aux données ou aux réponses d'un "
        "camarade. C'est un indice, pas une preuve : une fiche échangée ou une ligne mal saisie donnent le "
        "même résultat, et le camarade peut tout ignorer. Aucune note n'a été modifiée.",
        "These answers are wrong for the student, but fit a classmate's data or answers. That is evidence, "
        "not proof: a swapped sheet or a row typed under the wrong id looks the same, and the classmate may "
        "know nothing of it. No mark was changed.",
    ),
    "no_copy": (
        "Rien de probant. Une copie limitée à quelques nombres peut passer inaperçue.",
        "Nothing conclusive. A copy of only a few numbers can go unseen.",
    ),
    "same_data": (
        "Tous les étudiants ont les mêmes données : une copie ne peut pas être repérée.",
        "Everybody has the same data, so a copy cannot be seen.",
    ),
    "pairs": ("Afficher {n} paire|Afficher les {n} paires", "Show {n} pair|Show the {n} pairs"),
    "fits": ("a des réponses qui correspondent à la fiche de", "has answers that fit the sheet of"),
    "odds": (
        "Par hasard, dans une classe de cette taille : environ 1 fois sur {odds}.",
        "By chance, in a class of this size: about 1 in {odds}.",
    ),
    "long_odds": (
        "Par hasard, dans une classe de cette taille : moins d'une fois sur un milliard.",
        "By chance, in a class of this size: less than 1 in a billion.",
    ),
    "also": ("Mêmes données que ce camarade :", "Same data as this classmate:"),
    "student": ("Étudiant", "Student"),
    "classmate": ("Camarade", "Classmate"),
    "typed": ("réponse", "answer"),
    "key": ("attendu", "key"),
    "absentees": ("Absents", "Absent"),
    "no_absent": ("Tout le monde a rendu une copie.", "Everybody handed something in."),
    "names": ("Afficher {n} nom|Afficher les {n} noms", "Show {n} name|Show the {n} names"),
}


class Words:
    def __init__(self, language: str) -> None:
        self.language = language

    def __call__(self, key: str, n: int = 0, **values: object) -> str:
        forms = _WORDS[key][self.language != "fr"].split("|")
        singular = n <= 1 if self.language == "fr" else n == 1
        return typeset(forms[0 if singular else -1], self.language).format(n=n, **values)

    def number(self, value: float, figures: int = 4) -> str:
        return format_number(value, self.language, figures=figures)

    def decimals(self, value: float, decimals: int) -> str:
        return format_number(value, self.language, decimals=decimals)

    def percent(self, share: float) -> str:
        return f"{round(100 * share)}\u202f%" if self.language == "fr" else f"{round(100 * share)}%"
