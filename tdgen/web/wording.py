"""The portal's words, in French then English. Those shared with the sheets are in `render.wording`."""

from tdgen.render import wording

_STUDENT = {
    "skip": ("Aller au contenu", "Skip to content"),
    "menu": ("Menu", "Menu"),
    "tds": ("Travaux dirigés", "Assignments"),
    "sign_in": ("Se connecter", "Sign in"),
    "sign_out": ("Déconnexion", "Sign out"),
    "code_hint": ("Il est imprimé en haut de votre fiche.", "It is printed at the top of your sheet."),
    "wrong_code": (
        "Ce matricule et ce code ne correspondent pas. Vérifiez-les sur votre fiche.",
        "This id and this code do not match. Check them on your sheet.",
    ),
    "throttled": ("Trop d'essais. Réessayez dans {wait} s.", "Too many tries. Try again in {wait} s."),
    "signed_out": ("Connectez-vous pour continuer.", "Sign in to continue."),
    "teacher_area": ("Espace enseignant", "Instructor's area"),
    "statement": ("Énoncé", "Statement"),
    "practice": ("Entraînement", "Practice"),
    "sheet_pdf": ("Ma fiche en PDF", "My sheet as a PDF"),
    "solution_pdf": ("Mon corrigé en PDF", "My worked solution as a PDF"),
    "attempts_left": ("Envois restants : {left} sur {all}", "Attempts left: {left} of {all}"),
    "late_until": (
        "La date limite est passée. Un envoi reste possible, en retard, jusqu'au {time}.",
        "The deadline has passed. Late work is accepted until {time}.",
    ),
    "late_penalty": ("Pénalité : {points} par jour entamé.", "Penalty: {points} for each day begun."),
    "handed_in_on": ("Envoi n° {attempt}, reçu le {time}", "Attempt {attempt}, received {time}"),
    "unsent": (
        "Votre brouillon a changé depuis : il ne compte que si vous le rendez.",
        "Your draft has changed since: it counts only if you hand it in.",
    ),
    "nothing_handed_in": ("Vous n'avez rien rendu en ligne.", "You have handed in nothing online."),
    "answer_to": ("Réponse à la question {label}", "Answer to question {label}"),
    "in_unit": ("en {unit}", "in {unit}"),
    "no_choice": ("Pas de réponse", "No answer"),
    "graph": ("Graphe {letter}.", "Graph {letter}."),
    "outline_curve": (
        "Hauteur de la courbe au début, au milieu et à la fin : {heights} % de l'axe.",
        "Height of the curve at its start, middle and end: {heights} % of the axis.",
    ),
    "outline_guide": ("Ligne de repère : {heights} %.", "Guide line: {heights} %."),
    "formula_hint": (
        "Écrivez * pour multiplier et ^ pour une puissance.",
        "Write * to multiply and ^ for a power.",
    ),
    "proof_letters": ("Lettres retenues, dans l'ordre", "Chosen letters, in order"),
    "proof_yours": ("Votre démonstration", "Your proof"),
    "proof_empty": ("Ajoutez des affirmations avec le bouton +.", "Add statements with the + button."),
    "add": ("Ajouter", "Add"),
    "remove": ("Retirer", "Remove"),
    "move_up": ("Monter", "Move up"),
    "move_down": ("Descendre", "Move down"),
    "tap_open": ("Placer le point sur le graphique", "Place the point on the graph"),
    "tap_graph": (
        "Graphique où placer le point. Vous pouvez aussi saisir ses coordonnées dans les cases.",
        "A graph on which to place the point. You can also type its coordinates in the boxes.",
    ),
    "tap_hint": (
        "Touchez le graphique pour répondre aux questions {x} et {y}.",
        "Tap the graph to answer questions {x} and {y}.",
    ),
    "tap_curve": (
        "Vos réponses précédentes, justes ou non, y ajoutent une courbe en tirets.",
        "Your earlier answers, right or wrong, add a dashed curve to it.",
    ),
    "enlarge": ("Agrandir la figure", "Enlarge the figure"),
    "save": ("Enregistrer le brouillon", "Save the draft"),
    "saved": ("Brouillon enregistré, pas encore rendu", "Draft saved, not handed in yet"),
    "offline": (
        "Pas de connexion. Vos réponses restent sur cet appareil ; rien n'est rendu.",
        "No connection. Your answers stay on this device; nothing is handed in.",
    ),
    "refused": (
        "Brouillon non enregistré : rechargez la page.",
        "The draft was not saved: reload the page.",
    ),
    "check_and_hand_in": ("Relire et rendre", "Check and hand in"),
    "last_look": ("Relisez avant de rendre", "Check before you hand in"),
    "not_yet_in": ("Rien n'est rendu tant que vous n'avez pas confirmé.", "Nothing is in until you confirm."),
    "last_attempt": (
        "C'est votre dernier envoi : vous ne pourrez plus modifier vos réponses.",
        "This is your last attempt: you will not be able to change your answers.",
    ),
    "counts_latest": ("C'est le dernier envoi qui compte.", "The latest attempt counts."),
    "counts_first": ("C'est le premier envoi qui compte.", "The first attempt counts."),
    "counts_best": ("C'est le meilleur envoi qui compte.", "The best attempt counts."),
    "blanks": ("Questions sans réponse : {count}.", "Questions left blank: {count}."),
    "unreadable": ("Nombre de réponses illisibles : {count}.", "Answers that cannot be read: {count}."),
    "hand_in": ("Rendre mes réponses", "Hand in my answers"),
    "go_on": ("Modifier mes réponses", "Change my answers"),
    "received": ("Vos réponses sont enregistrées", "Your answers are recorded"),
    "receipt": ("Reçu", "Receipt"),
    "keep_receipt": (
        "Gardez ce numéro : il prouve votre envoi.",
        "Keep this number: it proves you handed in.",
    ),
    "see_results": ("Voir mes résultats", "See my results"),
    "back": ("Retour au TD", "Back to the assignment"),
    "no_mark": ("Aucune réponse reçue : pas de note.", "No answers were received, so there is no mark."),
    "total_only": (
        "Le détail s'affichera quand vous ne pourrez plus rendre de réponses.",
        "The details will show once you can no longer hand in answers.",
    ),
    "key_later": ("Le corrigé n'est pas encore publié.", "The worked solution is not out yet."),
    "mark_later": ("Votre note n'est pas encore publiée.", "Your mark is not out yet."),
    "held": (
        "Question commune à tous : sa correction s'affichera quand tout le monde aura terminé.",
        "Everybody has this question: its correction will show once all have finished.",
    ),
    "practice_intro": (
        "Tirez de nouvelles données autant de fois que vous voulez. La correction est immédiate, "
        "et rien ne compte dans votre note.",
        "Draw new data as often as you like. It is corrected at once, and nothing counts towards your mark.",
    ),
    "not_graded": (
        "Entraînement : ces données ne sont pas celles de votre TD.",
        "Practice: these are not your graded data.",
    ),
    "withheld": (
        "Les questions qui donneraient une réponse de votre TD sont retirées.",
        "Questions that would give away an answer of your assignment are left out.",
    ),
    "correct_me": ("Corriger", "Mark my answers"),
    "draw_again": ("Nouvelles données", "New data"),
    "status_correct": ("Juste", "Correct"),
    "status_carried": ("Cohérent", "Carried forward"),
    "status_partial": ("En partie", "Partly right"),
    "status_unit": ("Unité", "Unit"),
    "status_mistake": ("Erreur classique", "Common mistake"),
    "status_wrong": ("Faux", "Wrong"),
    "status_blank": ("Vide", "Blank"),
    "status_review": ("À vérifier", "To check"),
}
_REFUSALS = {
    "not_open": ("Ce TD n'est pas encore ouvert.", "This assignment is not open yet."),
    "opens": ("Ouverture le {time}.", "It opens on {time}."),
    "no_attempt_left": ("Vous avez utilisé tous vos envois.", "You have used all your attempts."),
    "closed": ("La date limite est passée.", "The deadline has passed."),
    "closed_by_release": (
        "Les résultats sont publiés : le TD est clos.",
        "The results are out, so the assignment is closed.",
    ),
    "closed_by_key": (
        "Vous avez consulté le corrigé : vous ne pouvez plus rendre de réponses.",
        "You have seen the worked solution, so you can no longer hand in answers.",
    ),
    "not_recorded": ("Cet envoi n'a pas été enregistré.", "These answers were not recorded."),
    "all_blank": (
        "Toutes les cases sont vides : rien n'a été rendu, et aucun envoi n'est décompté.",
        "Every box is empty: nothing was handed in, and no attempt was used.",
    ),
    "no_results_yet": ("Les résultats ne sont pas encore publiés.", "The results are not out yet."),
    "practice_off": ("L'entraînement est fermé pour cet exercice.", "Practice is off for this exercise."),
    "practice_impossible": (
        "Pas d'entraînement ici pour l'instant : il donnerait des réponses du TD noté.",
        "No practice here for now: it would give away graded answers.",
    ),
    "stale_form": (
        "Cette page a expiré, ou les cookies sont bloqués : rien n'a été enregistré. Rouvrez-la.",
        "This page has expired, or cookies are blocked: nothing was recorded. Open it again.",
    ),
    "not_found": ("Cette page n'existe pas.", "There is no such page."),
    "too_large": ("C'est trop long : rien n'a été enregistré.", "That is too long: nothing was recorded."),
    "bad_request": ("Cette demande est incomplète.", "This request is incomplete."),
    "broken": (
        "Le serveur a rencontré un problème. Un envoi ne compte que s'il a un reçu : "
        "réessayez, puis prévenez votre enseignant.",
        "The server ran into a problem. Answers count only once they have a receipt: "
        "try again, then tell your instructor.",
    ),
}
_TEACHER = {
    "password": ("Mot de passe", "Password"),
    "password_hint": (
        "Il s'affiche au premier lancement de tdgen serve.",
        "It is printed the first time tdgen serve starts.",
    ),
    "wrong_password": ("Ce n'est pas le bon mot de passe.", "That is not the password."),
    "not_generated": (
        "Les fiches ne sont pas encore générées : lancez tdgen generate.",
        "The sheets have not been made yet: run tdgen generate.",
    ),
    "file_problem": (
        "Les fichiers du TD ont un problème ; la dernière version correcte reste en service.",
        "The TD's files have a problem; the last good version is still served.",
    ),
    "class": ("Classe", "Class"),
    "to_review": ("À vérifier", "To review"),
    "have_submitted": ("Ont rendu", "Handed in"),
    "mean": ("Moyenne", "Mean"),
    "can_submit": ("Peuvent encore rendre", "Can still hand in"),
    "deadline": ("Date limite", "Deadline"),
    "release": ("Publier les résultats", "Release the results"),
    "release_warning": (
        "Chacun verra sa note et son corrigé, et ne pourra plus rendre. "
        "Une prolongation en cours est respectée.",
        "Each student will see their mark and worked solution, and can no longer hand in. "
        "An extension that is still running is honoured.",
    ),
    "release_confirm": ("Publier et clore le TD", "Release and close"),
    "released": ("Les résultats sont publiés.", "The results are released."),
    "visible_marks": ("Notes visibles", "Marks show"),
    "visible_solutions": ("Corrigés visibles", "Solutions show"),
    "at_release": ("une fois les résultats publiés", "on release"),
    "at_deadline": ("après la date limite", "after the deadline"),
    "at_submission": ("après l'envoi", "after submission"),
    "withdraw": ("Retirer la publication", "Withdraw the release"),
    "is_on": ("ouvert", "on"),
    "is_off": ("fermé", "off"),
    "off_in_file": ("fermé dans le fichier du TD", "off in the TD file"),
    "turn_on": ("Ouvrir", "Turn on"),
    "turn_off": ("Fermer", "Turn off"),
    "downloads": ("Télécharger", "Download"),
    "marks_xlsx": ("Notes et détail (xlsx)", "Marks and details (xlsx)"),
    "marks_csv": ("Notes (CSV)", "Marks (CSV)"),
    "submissions_csv": ("Tous les envois (CSV)", "Every submission (CSV)"),
    "students": ("Étudiants", "Students"),
    "filter": ("Chercher un nom, un matricule, un groupe", "Find a name, an id or a group"),
    "attempts": ("Envois", "Attempts"),
    "handed_in": ("Rendu le", "Handed in"),
    "by_file": ("par fichier", "by file"),
    "absent": ("rien rendu", "nothing sent"),
    "is_late": ("en retard", "late"),
    "nothing_to_review": ("Aucune réponse n'attend votre avis.", "No answer is waiting for you."),
    "settled": ("Décisions prises", "Decisions made"),
    "decision_help": (
        "Donnez un crédit de 0 à 1, ou écrivez ce que l'étudiant voulait dire. "
        "Videz les trois cases pour annuler.",
        "Give a credit from 0 to 1, or write what the student meant. Empty all three boxes to undo.",
    ),
    "student_answer": ("Réponse", "Answer"),
    "credit": ("Crédit", "Credit"),
    "meant": ("Voulait dire", "Meant"),
    "remark": ("Commentaire", "Comment"),
    "decide": ("Valider", "Save"),
    "decision": ("Votre décision", "Your decision"),
    "stale_decision": (
        "Décision non appliquée : elle portait sur « {typed} ».",
        "Not applied: this was decided on “{typed}”.",
    ),
    "bad_decision": (
        "Le crédit va de 0 à 1 (1, 0,5 ou 50 %), et les textes doivent rester courts. "
        "Rien n'a été enregistré.",
        "A credit runs from 0 to 1 (1, 0.5 or 50 %), and texts must stay short. Nothing was recorded.",
    ),
    "answer_changed": (
        "Cette réponse vient de changer : votre décision n'a pas été enregistrée. Rouvrez la page.",
        "This answer has just changed, so your decision was not recorded. Open the page again.",
    ),
    "reset": ("Remplacer le code", "Replace the code"),
    "reset_warning": (
        "L'ancien code cesse de fonctionner, et l'étudiant est déconnecté partout.",
        "The old code stops working, and the student is signed out everywhere.",
    ),
    "reset_confirm": ("Tirer un nouveau code", "Draw a new code"),
    "code_replaced": ("Il remplace celui de la fiche.", "It replaces the one on the sheet."),
    "has_seen_key": (
        "A consulté le corrigé : ne peut plus rendre en ligne.",
        "Has seen the worked solution, so can no longer hand in online.",
    ),
}
_WORDS = _STUDENT | _REFUSALS | _TEACHER


def say(key: str, language: str, **values: object) -> str:
    if key not in _WORDS:
        return wording.say(key, language, **values)
    return wording.typeset(_WORDS[key][language != "fr"], language).format(**values)
