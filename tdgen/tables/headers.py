"""What each column of a header holds, apart from the questions."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from tdgen.errors import TdgenError, suggestion
from tdgen.locale import say, to_say
from tdgen.quantities import fold
from tdgen.tables.formats.cells import Row, Table, quoted

ROLES = ("id", "name", "first_name", "group", "email", "team", "sheet", "time", "question", "answer")
WHO = ("id", "email")
"""The roles that say whose row it is, in a class with a roster and no teams."""
COLUMNS_TABLE = to_say("the [columns] table of the TD file (it serves both the roster and the answers)")

_NUMBER = r"(?:n|no|num|numero|code|id|identifiant)"
_ARABIC_FULL_NAME = r"الاسم (و ?)?اللقب|اللقب (و ?)?الاسم|الاسم الكامل|اسم الطالب"
# Canvas's plain "ID" is a number of its own, which students do not know.
_CANVAS_ID = r"sis (user )?id|(id|identifiant) (d |de l )?(utilisateur )?sis( de l utilisateur)?"
_CANVAS_LOGIN = r"sis login id|(id|identifiant) de connexion sis"
# Patterns on `header_key`, the surest first.
_PATTERNS = {
    "id": (
        rf"matricule|numero d identification|id number|idnumber|{_CANVAS_ID}",
        rf"{_NUMBER} (d |de |de l )?(etudiant|etudiante|inscription|carte|apogee)|student ?(id|number|no)",
        r"(.* )?matricule( .*)?|mat|matr|n insc|رقم (ال)?تسجيل|رقم (بطاقة )?الطالب|الرقم الجامعي",
        _CANVAS_LOGIN,
        r"id",
        rf"(.* )?({_NUMBER} (d )?etudiant|student (id|number))( .*)?|(votre|your) (id|identifiant)",
        r"identifiant|identifier|nip|ine|cne|apogee",
    ),
    "email": (
        r"(adresse (de |d )?)?(e ?mail|mail|courriel|mel)( address)?|adresse (de messagerie|electronique)",
        r"((votre|your) )?(adresse )?(e ?mail|mail|courriel)( \w+){0,2}|البريد الالكتروني",
        r"username|nom d utilisateur",
    ),
    "name": (
        r"nom de famille|last ?name|surname|family name",
        r"noms?|name",
        r"noms? (et )?prenoms?|prenoms? (et )?noms?|nom complet|full ?name|student name|etudiant|student",
        r"(votre nom|your name|nom de l etudiant|nom et prenom)( .*)?|nom (fr|latin)",
        rf"اللقب|النسب|الاسم العايلي|{_ARABIC_FULL_NAME}",
    ),
    "first_name": (r"prenoms?( s| fr| latin)?|first ?name|given names?|forename", r"الاسم( الشخصي)?"),
    "group": (
        r"groupes?|groups?",
        r"(n )?(groupe|group|gr|grp|gpe)( de)?( td)?|(votre|your) groupe?|(ال)?فوج|المجموعة",
    ),
    "time": (
        r"horodateur|timestamp|heure de fin|completion time|termine( le)?|completed|(ال)?طابع (ال)?زمني",
        r"horodatage|submitted( at| on)?|date (d envoi|de remise|de soumission)|submission (time|date)",
        r"date( et)? heure|date( and)? ?time|date",
        r"time|heure",
    ),
    "clock": (r"time|heure",),
    "question": (r"questions?|question id",),
    "answer": (r"answers?|reponses?|responses?", r"valeur|value"),
}
_COMPILED = {role: [re.compile(pattern) for pattern in patterns] for role, patterns in _PATTERNS.items()}
_OF = r"(?:d |de |du |de l |de la |de votre )?"
_TEAM = r"(?:(?:bi|tri|quadri)nomes?|equipes?|teams?|pairs?|paires?|duos?)"
_SHEET = r"(?:sujet|copie|feuille|fiche|exemplaire|enonce|variante?|sheet|copy)"
# Looked for only in a TD that has teams, or numbered sheets.
_ON_REQUEST = {
    "team": (
        rf"((votre|your) )?(({_NUMBER}|nom) {_OF})?{_TEAM}( ({_NUMBER}|name|number|td|tp))?",
        r"groupe de (travail|projet)|(work|project) ?group|(ال)?فريق|(ال)?ثنايي",
    ),
    "sheet": (
        rf"((votre|your) )?({_NUMBER} {_OF})?{_SHEET}( ({_NUMBER}|number))?|رقم الموضوع",
        r"id",
        r"numero|number|num|no|n",
    ),
}
_FORM_TIMES = {"heure de debut", "start time", "heure de fin", "completion time"}
_FRENCH = re.compile(
    r"\b(horodat\w+|heure|termine|matricule|nom|prenom|groupe|reponse|adresse|remise|envoi)\b"
)
_ENGLISH_TIME = re.compile(r"timestamp|completion time|completed|submi.*")
_ARABIC_WORD = re.compile(r"[\u0621-\u064a]+")
_BOOKKEEPING = re.compile(
    r"|n|no|num|numero|heure de debut|start time|(heure de (la )?)?derniere modification|last modified time"
    r"|language|langue|.+ (score|commentaires|feedback)|(points|feedback|commentaires?) .+|score( total)?"
    r"|total (des )?(score|points)|nombre total de points|grade posted time|heure de publication .+"
    r"|section( sis)?( id)?|attempt|n (in)?correct|integration id|root account"
)


@lru_cache(maxsize=4096)
def header_key(text: str) -> str:
    """A header without its case, accents and punctuation."""
    return " ".join(re.findall(r"[^\W_]+", fold(text[:300].replace("º", " ").replace("ـ", ""))))


@lru_cache(maxsize=4096)
def _meanings(title: str) -> dict[str, int]:
    """The roles that a title may stand for, and how surely: 0 is the surest. It may be in two languages."""
    key = header_key(title)
    latin, arabic = " ".join(_ARABIC_WORD.sub("", key).split()), " ".join(_ARABIC_WORD.findall(key))
    found = _ranks(key) or _ranks(latin) or _ranks(arabic)
    halves = [_ranks(half) for half in map(header_key, re.split(r"[/|\n(]| - ", title[:300])) if half]
    if found or len(halves) < 2:
        return found
    return {role: rank for role, rank in halves[0].items() if all(role in half for half in halves)}


def _ranks(key: str) -> dict[str, int]:
    matching = ((role, [bool(p.fullmatch(key)) for p in patterns]) for role, patterns in _COMPILED.items())
    return {role: matches.index(True) for role, matches in matching if any(matches)}


def role_of(title: str) -> str | None:
    return next(iter(_meanings(title)), None)


def is_whole_name(name_title: str, first_name_title: str) -> bool:
    """A full name, or a name in another script, is complete without the first name's column."""
    keys = header_key(name_title), header_key(first_name_title)
    latin = [bool(re.search("[a-z]", key)) for key in keys]
    return bool(re.search(f"prenom|complet|full|{_ARABIC_FULL_NAME}", keys[0])) or latin[0] != latin[1]


def requested_role(title: str, role: str) -> int | None:
    """How surely a title stands for a role that is looked for only on request: 0 is the surest."""
    keys = header_key(title), header_key(re.split(r"[/|\n(]| - ", title[:300])[0])
    patterns = enumerate(_ON_REQUEST.get(role, ()))
    return next((rank for rank, its in patterns if any(re.fullmatch(its, key) for key in keys)), None)


class Claim(NamedTuple):
    """What a row says of whose it is."""

    id: str
    email: str = ""
    name: str = ""
    group: str = ""
    team: str = ""
    sheet: str | None = None
    """None when there is no such column."""


@dataclass(frozen=True)
class Header:
    row: Row
    roles: Mapping[str, int]
    """The column of each role that was found, and of each question that the user named."""
    who: Sequence[str] = WHO

    @cached_property
    def who_columns(self) -> list[int]:
        """Those that say whose row it is, the surest first."""
        return [self.roles[role] for role in self.who if role in self.roles]

    @property
    def identifies(self) -> bool:
        return bool(self.who_columns)

    def claim(self, row: Row) -> Claim:
        if self.who == WHO:
            return Claim(self.text(row, "id"), self.text(row, "email"))
        own, email, group, team = (self.text(row, role) for role in ("id", "email", "group", "team"))
        name = self.name(row) or next(filter(None, map(row.text, self.spare_names)), "")
        return Claim(
            own, email, name, group, team, self.text(row, "sheet") if "sheet" in self.roles else None
        )

    def name(self, row: Row) -> str:
        family, first = (self.text(row, role).strip() for role in ("name", "first_name"))
        complete = is_whole_name(self.text(self.row, "name"), self.text(self.row, "first_name"))
        return family if family and complete else f"{family} {first}".strip()

    @cached_property
    def spare_names(self) -> list[int]:
        """An anonymous form leaves its own column of names empty, and numbers the one that it asks for."""
        titles = {column: self.row.text(column).rstrip("0123456789") for column in self.row.filled()}
        return [column for column, title in titles.items() if "name" in self.who and role_of(title) == "name"]

    @property
    def french(self) -> bool:
        """The language of whatever wrote the dates. A form in English may well ask for the `Matricule`."""
        if _ENGLISH_TIME.fullmatch(header_key(self.text(self.row, "time"))):
            return False
        return any(_FRENCH.search(header_key(cell.text)) for cell in self.row.cells)

    def text(self, row: Row, role: str) -> str:
        return row.text(self.roles.get(role))

    def may_repeat(self, row: Row) -> bool:
        """A cheap test for a second header, as when one export was pasted under another."""
        column = self.who_columns[0]
        if self.row.cell(column) in row.cells:
            return True
        names_somebody = re.search(r"[\d@]", row.text(column))
        return not names_somebody and any(role_of(cell.text) in ("id", "email") for cell in row.cells)


def read_header(
    row: Row, columns: Mapping[str, str], taken: Collection[int] = (), who: Sequence[str] = WHO
) -> Header:
    """The roles in `row`: those that the user named, then the usual ones outside the `taken` columns."""
    titles = {column: row.text(column) for column in row.filled()}
    keys = {column: header_key(title) for column, title in titles.items()}
    if keys.get(min(keys, default=0)) == "id" and len(_FORM_TIMES.intersection(keys.values())) > 1:
        # Microsoft Forms counts responses in its own ID column, and renames the author's to ID2.
        del keys[min(keys)]
        titles = {column: re.sub(r"(?i)^id ?\d$", "id", titles[column]) for column in keys}
    roles = {}
    for role, title in columns.items():
        found = [column for column in keys if row.text(column) == title.strip()]
        found = found or [column for column, key in keys.items() if key and key == header_key(title)]
        if found:
            roles[role] = found[0]
    free = {c: _meanings(title) for c, title in titles.items() if c not in taken and c not in roles.values()}
    if any(re.fullmatch(f"{_CANVAS_ID}|{_CANVAS_LOGIN}", key) for key in keys.values()):
        free |= {column: {"group": 0} for column in free if keys[column] == "section"}
    for role in _PATTERNS:
        ranked = [(meanings[role], column) for column, meanings in free.items() if role in meanings]
        if ranked and role not in roles:
            roles[role] = min(ranked)[1]
            del free[roles[role]]
    for role in (_ON_REQUEST.keys() & who) - roles.keys():
        ranks = {column: requested_role(titles[column], role) for column in free}
        if ranked := [(rank, column) for column, rank in ranks.items() if rank is not None]:
            roles[role] = min(ranked)[1]
    return Header(row, roles, who)


def is_bookkeeping(title: str) -> bool:
    """Whether a column is one that forms and lists add, and that holds no answer."""
    return role_of(title) not in (None, "answer") or bool(_BOOKKEEPING.fullmatch(header_key(title)))


def check_columns(columns: Mapping[str, str], questions: Sequence[str] | None = None) -> None:
    """Refuse a misspelt key. Without `questions`, all that has the shape of a question id passes."""
    for key in columns:
        is_question = re.match(r"\d+\.", key) if questions is None else key in questions
        if key not in ROLES and not is_question:
            advice = suggestion(key, [*ROLES, *(questions or ())])
            raise TdgenError(
                say(
                    "Unknown key {key} in {columns_table}. {advice}",
                    key=quoted(key),
                    columns_table=say(COLUMNS_TABLE),
                    advice=advice,
                )
            )


def no_header(source: str, tables: Sequence[Table], wanted: str, example: str) -> TdgenError:
    rows = [row for table in tables for row in table.rows[:20]]
    if not rows:
        return TdgenError(
            say("{source}: the file is empty. It needs a header with {wanted}.", source=source, wanted=wanted)
        )
    likeliest = max(rows, key=lambda row: sum(bool(cell.text.strip()) for cell in row.cells))
    seen = [quoted(cell.text, 30) for cell in likeliest.cells if cell.text.strip()]
    message = say(
        "{source}: found no header with {wanted}. Row {row} has {seen}. Rename the columns, or name them in "
        "{columns_table}, for example {example}.",
        source=source,
        wanted=wanted,
        row=likeliest.number,
        seen=", ".join(seen[:15]) + (", …" if seen[15:] else ""),
        columns_table=say(COLUMNS_TABLE),
        example=example,
    )
    return TdgenError(" ".join([message, *tables[0].problems[:1]]))
