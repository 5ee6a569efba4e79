"""Cutting a worksheet into its tables: one under another or side by side, under headers of several rows."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from tdgen.locale import say
from tdgen.tables.formats.cells import EMPTY, Row, Table, TableCell, column_letter, quoted
from tdgen.tables.headers import WHO, Header, header_key, requested_role, role_of
from tdgen.tables.question_titles import QuestionTitles, is_unit

_TITLE_ROWS = 100
_HEADER_ROWS = 4
_EXERCISE = re.compile(r"(?:exercice|exercise|exo|ex|(?:ال)?تمرين) ?(?:(?:n|no|رقم) ?)?0*(\d{1,2})(?: \D.*)?")


@dataclass
class Section:
    header: Header
    rows: list[Row] = field(default_factory=list)

    def ignored_twins(self, table: Table) -> Iterator[str]:
        """A line for each further column of ids or names that says something else than the one in use."""
        head = self.header.row
        for role in ("id", "name"):
            used = self.header.roles.get(role)
            for column in head.filled() if used is not None else ():
                if column == used or _stem(head.text(column)) != _stem(head.text(used)):
                    continue
                if role == "name" and head.text(column) != head.text(used):
                    continue  # forms number the name that they ask for after the one that they record
                if any(row.text(column) not in ("", row.text(used)) for row in self.rows):
                    yield (
                        say(
                            "{place}: column {column}, {text}, was ignored. If it holds other students, "
                            "give each a row of their own.",
                            place=table.place(head),
                            column=column_letter(column),
                            text=quoted(head.text(column)),
                        )
                    )


def sections(
    table: Table,
    read: Callable[[Row], Header | None],
    titles: QuestionTitles | None = None,
    who: Sequence[str] = WHO,
) -> list[Section]:
    """Each header that `read` accepts, with the rows under it; nothing if the table has none."""
    cutter = _Cutter(read, titles or QuestionTitles([]), who)
    return [block for section in cutter.stacked(table.rows) for block in cutter.side_by_side(section)]


def likeliest_header(tables: Sequence[Table]) -> tuple[Table, Row]:
    """To be corrected by hand: the first row with the most usual titles, or else with the most cells."""

    def likeness(row: Row) -> tuple[int, int]:
        roles = {role_of(row.text(column)) for column in row.filled()} - {None}
        return len(roles) if roles & set(WHO) or len(roles) > 1 else 0, len(row.filled())

    rows = ((table, row) for table in tables for row in table.rows[:_TITLE_ROWS])
    return max(rows, key=lambda its: likeness(its[1]))


@dataclass(frozen=True)
class _Cutter:
    read: Callable[[Row], Header | None]
    titles: QuestionTitles
    who: Sequence[str]

    def stacked(self, rows: Sequence[Row]) -> list[Section]:
        found: list[Section] = []
        beside: list[Section] = []
        index = 0
        while index < (len(rows) if found else min(len(rows), _TITLE_ROWS)):
            row, last = rows[index], found[-1] if found else None
            if last is None or last.header.may_repeat(row):
                if last and (others := self._started_beside(last.header, row)):
                    beside += self.stacked(_within(rows[index:], others))
                    mine = range(others.start) if others.start else range(others.stop, _width(rows))
                    rows = [*rows[:index], *_within(rows[index:], mine)]
                    continue
                above = rows[index - 1] if index and (last is None or last.rows) else None
                header, height, joins_above = self._header(above, rows[index : index + _HEADER_ROWS])
                if header:
                    if last and joins_above:
                        last.rows.pop()
                    found.append(Section(header))
                    index += height
                    continue
            if last:
                last.rows.append(row)
            index += 1
        return found + beside

    def _started_beside(self, header: Header, row: Row) -> range | None:
        """The columns of a table whose header stands level with the students of another."""
        first, *_, last = header.row.filled() * 2
        if any(self._is_title(row.text(column)) for column in range(first, last + 1)):
            return None
        sides = (range(last + 1, 1 << 20), range(first))
        return next((side for side in sides if any(map(self.read, _within([row], side)))), None)

    def _header(self, above: Row | None, rows: Sequence[Row]) -> tuple[Header | None, int, bool]:
        """The header that starts at the first of `rows`, how many it takes, and whether `above` is in it."""
        row, height = rows[0], 1
        alone = self.read(row)
        if alone:
            who = alone.who_columns
        else:
            who = [column for column in row.filled() if self._says_who(row.text(column))]
            if not who or len(row.filled()) < 2 or any(map(self.read, rows[1:2])):
                return None, 0, False
        joins_above = False
        if above and self._heads(above, row, who):
            row, joins_above = self._joined(above, row, only_questions=True), True
        for below in rows[1:]:
            if not self._continues(row, below, who):
                break
            row, height = self._joined(row, below)._replace(number=row.number), height + 1
        joined = self.read(row) if row is not rows[0] else None
        return (joined, height, joins_above) if joined else (alone, 1, False)

    def _heads(self, above: Row, row: Row, who: Sequence[int]) -> bool:
        """Whether `above` names exercises or questions over the columns of `row`."""
        texts = [above.text(column) for column in above.filled() if column not in who]
        return all(not above.text(column) or self._is_title(above.text(column)) for column in who) and any(
            _exercise(text) or (re.match(r"\d", text) and self.titles.read(text)) for text in texts
        )

    def _continues(self, row: Row, below: Row, who: Sequence[int]) -> bool:
        """Whether `below` holds more titles, their translations or their units, and no student."""
        new = [c for c in below.filled() if below.text(c) != row.text(c)]
        if any(column in new and not self._says_who(below.text(column)) for column in who):
            return False
        texts = [below.text(column) for column in new]
        known = [text for text in texts if self._is_title(text) or _gives_unit(text)]
        if any(re.match(r"[-+]?\d", text) for text in texts if text not in known):
            return False
        if below.filled() and not new:
            return True
        if all(below.text(column) for column in who):
            # With its own title for the ids, it may also be the header of a table under an empty one.
            clash = any(self._clash(row.text(column), below.text(column)) for column in new)
            return len(below.filled()) > 1 and not clash
        return 2 * len(known) >= len(texts) > 0

    def _clash(self, upper: str, lower: str) -> bool:
        over, under = (title and title.question for title in map(self.titles.read, (upper, lower)))
        return over != under and self._is_title(upper) and self._is_title(lower) and not is_unit(lower)

    def _is_title(self, text: str) -> bool:
        return bool(text and (role_of(text) or self.titles.candidates(text) or self._says_who(text)))

    def _says_who(self, title: str) -> bool:
        return role_of(title) in self.who or any(requested_role(title, role) is not None for role in self.who)

    def _joined(self, top: Row, bottom: Row, *, only_questions: bool = False) -> Row:
        cells, exercise = [], None
        for over, under in zip_longest(top.cells, bottom.cells, fillvalue=EMPTY):
            upper, lower = over.text.strip(), under.text.strip()
            if upper:  # a heading stands over the first of its columns only
                exercise = _exercise(upper)
            if exercise and lower and self.titles.read(f"{exercise}.{lower}"):
                text = f"{exercise}.{lower}"
            elif only_questions and not self.titles.read(upper):
                text = lower
            else:
                text = self._one_title("" if exercise and lower else upper, lower)
            cells.append(TableCell(text))
        return Row(bottom.number, cells)

    def _one_title(self, upper: str, lower: str) -> str:
        if not upper or not lower or upper == lower:
            return upper or lower
        if self.titles.read(upper):
            return f"{upper} ({lower})" if is_unit(lower) and lower[0] not in "([" else f"{upper} {lower}"
        if role_of(upper) and not (self._is_title(lower) and header_key(lower).isascii()):
            return upper
        return lower if self._is_title(lower) else f"{upper} {lower}"

    def side_by_side(self, section: Section) -> Iterator[Section]:
        """A long list is often printed in two or three blocks, each with the same titles."""
        head, start = section.header.row, 0
        role = next(role for role in self.who if role in section.header.roles)
        used = section.header.roles[role]
        columns = [
            c for c in head.filled() if head.text(c) == head.text(used) or role_of(head.text(c)) == role
        ]
        own, width = columns[0], len(head.cells)
        for other in columns[1:]:
            cut = _cut(head, start, own, other)
            if cut is None or _repeats_ids(section.rows, own, other):
                continue
            left, right = (self.read(_only(head, part)) for part in (range(start, cut), range(cut, width)))
            if left and right:
                yield Section(left, _within(section.rows, range(start, cut), keep_from=width))
                start, own = cut, other
        if start and (last := self.read(_only(head, range(start, width)))):
            yield Section(last, _within(section.rows, range(start, width), keep_from=width))
        else:
            yield section


def _cut(head: Row, start: int, own: int, other: int) -> int | None:
    """The first column of the block whose ids are in `other`; None if no title comes a second time."""
    titles = [_stem(head.text(column)) for column in range(len(head.cells))]
    first = next(title for title in titles[start:] if title)
    before = set(titles[start:other]) - {""}
    if titles[other] not in before and not before.intersection(titles[other + 1 : other + 3]):
        return None
    between = range(own + 1, other + 1)
    again = [column for column in between if titles[column] == first]
    gaps = [column + 1 for column in between if not titles[column]]
    repeats = [column for column in between if titles[column] in titles[start:own]]
    return (again or gaps[-1:] or repeats or [other])[0]


def _repeats_ids(rows: Sequence[Row], own: int, other: int) -> bool:
    """A wide table may show each student's id again, to be read without scrolling."""
    return all(row.text(other) == row.text(own) for row in rows)


def _stem(title: str) -> str:
    """The same for `Matricule`, `Matricule 2` and `Matricule (G2)`."""
    return re.sub(r" ?(\b(g|gr|groupe|group) ?)?\d+$", "", header_key(title)) or header_key(title)


def _exercise(text: str) -> str | None:
    match = _EXERCISE.fullmatch(header_key(text))
    return match[1] if match else None


def _gives_unit(text: str) -> bool:
    if header_key(text) in ("", "sans unite", "sans dimension"):  # or a mere dash
        return True
    return any(map(is_unit, [text, *re.findall(r"(?:[(\[]|\b(?:en|in) )([^()\[\]]+)", text[:200])]))


def _width(rows: Sequence[Row]) -> int:
    return max(len(row.cells) for row in rows)


def _only(row: Row, columns: range, keep_from: int | None = None) -> Row:
    """The other cells are emptied, so that messages still give the columns' real letters."""
    end = len(row.cells) if keep_from is None else keep_from
    return Row(row.number, [cell if c in columns or c >= end else EMPTY for c, cell in enumerate(row.cells)])


def _within(rows: Sequence[Row], columns: range, keep_from: int | None = None) -> list[Row]:
    return [_only(row, columns, keep_from) for row in rows if any(c in columns for c in row.filled())]
