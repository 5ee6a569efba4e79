"""The set phrases around a number: its name, an equals sign in words, a count's noun, a date."""

import re


def _pattern(source: str) -> re.Pattern[str]:
    return re.compile(source, re.IGNORECASE)


_ROUGHLY = (
    r"environ|env\.?|approx(?:\.|imativement|imately)?|about|around|roughly|[àa] peu pr[èe]s|حوالي|تقريبا"
)
ROUGHLY = _pattern(rf"(?<![^\W\d])(?:{_ROUGHLY})(?![^\W\d])")

EQUALS = _pattern(
    r"=+>|-+>|[=≈≃≅:→⇒]|(?<!\d)(?<!\d )[~∼]"  # 75~80 is a range
    r"|,? ?\b(?:soit|donc|(?:est )?[ée]gale?(?: [àa])?|est(?: de| d')?|vaut|is|equals|يساوي|تساوي)\b"
)

# What an answer is called: Q1, Q_par, Hs max, 1.Q, Débit (L/s), Q en m³/h. Never 2Q, Q² or Q/2.
NAME = _pattern(
    r"(?:\d{1,2}[.)] ?)?[^\W\d_²³](?:[^\W²³]|[.,'{}∑∆∞](?!\d)|-(?=[a-z]{3})| (?!\d)| \d(?= ?$))*?"
    r"(?: ?[(\[](?:en |in )?(?P<bracket>[^=]{1,30})[)\]]| (?:en|in) (?P<after>[^\s=]{1,20}))?"
)

NO_UNIT = _pattern(
    r"(?:(?:seule?|single) )?"
    r"(?:(?:pompe|pump|[ée]tage|stage|roue|impeller|cellule|it[ée]ration|(?:paires? de )?p[ôo]le|pole pair)s?"
    r"|fois|times|مضخات|مضخة|مراحل|طوابق|خلايا)?"
    r"(?: ?identiques)?(?: ?(?:mont[ée]e?s )?(?:en|in) (?:s[ée]ries?|parall[èe]le?|//))?"
    r"|\(?(?:sans (?:unit[ée]|dimension)s?|no units?|dimensionless|u?\.?s\.?i\.?)\)?|\(-\)|\[-\]"
)

_MONTH = (
    r"(?:jan|f[ée][vb]|mar|a[vp]r|ma[iy]|ju[inl]|ao[uû]|aug|sep|oct|nov|d[ée]c)"
    r"(?:v|vier|uary|r|rier|ruary|s|ch|il|n|l|llet|e|y|t|ust|tembre|tember|obre|ober|embre|ember)?\b\.?"
)
DATE = _pattern(
    rf"\d{{1,2}}[-/ ]{_MONTH}|{_MONTH}[-/ ]\d|\d{{1,4}}([-/])\d\d?\1\d|\d\d?\.\d\d?\.(?:19|20)\d\d"
    r"|\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?$|\d\d/[01]\d$"
)
NOT_FINITE = _pattern(r"[-+]? ?(?:nan|inf|infinie?|infinity|∞)")
