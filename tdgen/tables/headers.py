"""Where a table's header is, and what each column holds apart from the questions."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from tdgen.errors import TdgenError, suggestion
from tdgen.quantities import fold
from tdgen.tables.formats.cells import Row, Table, quoted

ROLES = ("id", "name", "first_name", "group", "email", "time", "question", "answer")
COLUMNS_TABLE = "the [columns] table of the TD file (it serves both the roster and the answers)"

_TITLE_ROWS = 100
_NUMBER = r"(?:n|no|num|numero|code|id|identifiant)"
# Patterns on `header_key`, the surest first.
_PATTERNS = {
    "id": (
        r"matricule|numero d identification|id number|idnumber",
        rf"{_NUMBER} (d |de |de l )?(etudiant|etudiante|inscription|carte|apogee)|student ?(id|number|no)",
        r"(.* )?matricule( .*)?|mat|matr|رقم التسجيل|رقم الطالب",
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
        r"اللقب|الاسم و ?اللقب|اللقب و ?الاسم",
    ),
    "first_name": (r"prenoms?( s| fr| latin)?|first ?name|given names?|forename", r"الاسم"),
    "group": (r"groupes?|groups?", r"(n )?(groupe|group|gr|grp|gpe)( de)?( td)?|(votre|your) groupe?|الفوج"),
    "time": (
        r"horodateur|timestamp|heure de fin|completion time|termine( le)?|completed",
        r"horodatage|submitted( at| on)?|date (d envoi|de remise|de soumission)|submission (time|date)",
        r"date( et)? heure|date( and)? ?time|date",
        r"time|heure",
    ),
    "clock": (r"time|heure",),
    "question": (r"questions?|question id",),
    "answer": (r"answers?|reponses?|responses?", r"valeur|value"),
}
_COMPILED = {role: [re.compile(pattern) for pattern in patterns] for role, patterns in _PATTERNS.items()}
_FORM_TIMES = {"heure de debut", "start time", "heure de fin", "completion time"}
_FRENCH = re.compile(
    r"\b(horodat\w+|heure|termine|matricule|nom|prenom|groupe|reponse|adresse|remise|envoi)\b"
)
_BOOKKEEPING = re.compile(
    r"|n|no|num|numero|heure de debut|start time|(heure de (la )?)?derniere modification|last modified time"
    r"|language|langue|.+ (score|commentaires|feedback)|(points|feedback|commentaires?) .+|score( total)?"
    r"|total (des )?(score|points)|nombre total de points|grade posted time|heure de publication .+"
)


@lru_cache(maxsize=4096)
def header_key(text: str) -> str:
    """A header without its case, accents and punctuation."""
    return " ".join(re.findall(r"[^\W_]+", fold(text[:300].replace("º", " "))))


@dataclass(frozen=True)
class Header:
    row: Row
    roles: Mapping[str, int]
    """The column of each role that was found, and of each question that the user named."""

    @property
    def identifies(self) -> bool:
        return "id" in self.roles or "email" in self.roles

    @property
    def french(self) -> bool:
        return any(_FRENCH.search(header_key(cell.text)) for cell in self.row.cells)

    def text(self, row: Row, role: str) -> str:
        return row.text(self.roles.get(role))

    def may_repeat(self, row: Row) -> bool:
        """A cheap test for a second header, as when one export was pasted under another."""
        return self.row.cell(self.roles.get("id", self.roles.get("email"))) in row.cells


def read_header(row: Row, columns: Mapping[str, str], taken: Collection[int] = ()) -> Header:
    """The roles in `row`: those that the user named, then the usual ones outside the `taken` columns."""
    keys = {column: header_key(cell.text) for column, cell in enumerate(row.cells) if cell.text.strip()}
    if keys.get(min(keys, default=0)) == "id" and len(_FORM_TIMES.intersection(keys.values())) > 1:
        # Microsoft Forms counts responses in its own ID column, and renames the author's to ID2.
        del keys[min(keys)]
        keys = {column: re.sub(r"^id ?\d$", "id", key) for column, key in keys.items()}
    roles = {}
    for role, title in columns.items():
        found = [column for column in keys if row.text(column) == title.strip()]
        found = found or [column for column, key in keys.items() if key and key == header_key(title)]
        if found:
            roles[role] = found[0]
    free = {c: key for c, key in keys.items() if c not in taken and c not in roles.values()}
    for role, patterns in _COMPILED.items():
        found = [column for pattern in patterns for column, key in free.items() if pattern.fullmatch(key)]
        if found and role not in roles:
            roles[role] = found[0]
            del free[found[0]]
    return Header(row, roles)


def is_bookkeeping(title: str) -> bool:
    """Whether a column is one that forms and lists add, and that holds no answer."""
    usual = [p for role, patterns in _COMPILED.items() if role != "answer" for p in patterns]
    return any(pattern.fullmatch(header_key(title)) for pattern in (_BOOKKEEPING, *usual))


def sections(table: Table, read: Callable[[Row], Header | None]) -> Iterator[tuple[Header, list[Row]]]:
    """Each header that `read` accepts, with the rows under it; nothing if the table has none."""
    header = None
    rows: list[Row] = []
    for index, row in enumerate(table.rows):
        if header is None and index >= _TITLE_ROWS:
            return
        if (header is None or header.may_repeat(row)) and (found := read(row)):
            if header:
                yield header, rows
            header, rows = found, []
        else:
            rows.append(row)
    if header:
        yield header, rows


def check_columns(columns: Mapping[str, str], questions: Sequence[str] | None = None) -> None:
    """Refuse a misspelt key. Without `questions`, all that has the shape of a question id passes."""
    for key in columns:
        is_question = re.match(r"\d+\.", key) if questions is None else key in questions
        if key not in ROLES and not is_question:
            advice = suggestion(key, [*ROLES, *(questions or ())])
            raise TdgenError(f"Unknown key {quoted(key)} in {COLUMNS_TABLE}. {advice}")


def no_header(source: str, tables: Sequence[Table], wanted: str, example: str) -> TdgenError:
    rows = [row for table in tables for row in table.rows[:20]]
    if not rows:
        return TdgenError(f"{source}: the file is empty. It needs a header with {wanted}.")
    likeliest = max(rows, key=lambda row: sum(bool(cell.text.strip()) for cell in row.cells))
    seen = [quoted(cell.text, 30) for cell in likeliest.cells if cell.text.strip()]
    return TdgenError(
        f"{source}: found no header with {wanted}. Row {likeliest.number} has {', '.join(seen[:15])}"
        f"{', …' if seen[15:] else ''}. Rename the columns, or name them in {COLUMNS_TABLE}, "
        f"for example {example}."
    )
