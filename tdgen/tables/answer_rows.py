"""The answers in the rows under one header, in the wide or the long layout."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime, time, tzinfo
from functools import lru_cache
from itertools import pairwise

from tdgen.locale import say
from tdgen.quantities import MAX_CELL_LENGTH, Cell
from tdgen.tables.formats.cells import Row, Table, TableCell, column_letter, quoted
from tdgen.tables.headers import ROLES, Header, is_bookkeeping, read_header
from tdgen.tables.question_titles import CANVAS_NUMBER, QuestionTitles, Title
from tdgen.tables.times import looks_like_date, read_times


def answer_header(
    row: Row, columns: Mapping[str, str], titles: QuestionTitles, who: Sequence[str]
) -> Header | None:
    """`row` as a header, if it has a way to know the student and a place for answers."""
    questions = {column for column, cell in enumerate(row.cells) if titles.read(cell.text)}
    header = read_header(row, columns, questions, who)
    named = any(role in columns and role not in ROLES for role in header.roles)
    is_long = "question" in header.roles and "answer" in header.roles
    return header if header.identifies and (questions or named or is_long) else None


class AnswerRows:
    """Reads the rows under one header, and adds to `problems` whatever it cannot use."""

    def __init__(
        self,
        table: Table,
        header: Header,
        rows: Sequence[Row],
        columns: Mapping[str, str],
        titles: QuestionTitles,
        problems: list[str],
    ) -> None:
        self._table, self._header, self._rows = table, header, rows
        self._titles, self._problems = titles, problems
        self._named = {title.strip(): key for key, title in columns.items() if key not in ROLES}
        self._remarks: set[str] = set()
        self._width = header.row.filled()[-1] + 1
        self.columns = self._question_columns(columns)
        self.is_long = not self.columns
        self._spare_delimiter = self._all_rows_end_with_a_delimiter()
        self._report_columns()

    def times(self, zone: tzinfo, deadline: datetime | None) -> list[datetime | None]:
        """One for each row. `deadline` is given when lateness costs marks."""
        header = self._header
        if "time" not in header.roles:
            return [None] * len(self._rows)
        texts = [f"{header.text(row, 'time')} {header.text(row, 'clock')}".strip() for row in self._rows]
        rows = list(zip(self._rows, texts, strict=True))
        converted = {text for row, text in rows if row.cell(header.roles["time"]).kind == "date"}
        days = {(header.claim(row), text.split(" ")[0]) for row, text in rows}
        matters = bool(deadline) or len({who for who, _ in days}) < len(days)
        values, assumed = read_times(
            texts, zone, french=header.french, deadline=deadline, matters=matters, converted=converted
        )
        if assumed:
            self._report(
                header.row,
                say(
                    "the dates under {text} are ambiguous and were read as {assumed}. If that is wrong, "
                    "write them as 2026-03-12 14:05.",
                    text=quoted(header.text(header.row, "time")),
                    assumed=assumed,
                ),
            )
        for row, text, value in zip(self._rows, texts, values, strict=True):
            if value is None and text not in ("", "-"):
                self._report(
                    row,
                    say(
                        "the time {text} cannot be read and was ignored. Write it as 2026-03-12 14:05.",
                        text=quoted(text),
                    ),
                )
            elif value and deadline and _may_be_late(text, value, deadline):
                self._report(
                    row,
                    say(
                        "{text} has no hour and was read as 00:00. Add it if it was late.", text=quoted(text)
                    ),
                )
        return values

    def cells(self, row: Row) -> dict[str, Cell] | None:
        """The row's answers; None, after a report, for a row of the long layout that names no question."""
        cells = self._long_cells(row) if self.is_long else dict(self._wide_cells(row))
        if self._table.merged:
            self._report_merged(row)
        if cells and self._is_shifted(row):
            self._report(
                row,
                say(
                    "more cells than the header, so its answers may be in the wrong columns and go to "
                    'review. Put quotes around each cell that contains {delimiter!r}, as in "73,5".',
                    delimiter=self._table.delimiter,
                ),
            )
            # Even an empty cell may be a shifted one.
            return {key: Cell(cell.text, cell.unit, "error") for key, cell in cells.items()}
        return cells

    def _report(self, row: Row, message: str) -> None:
        self._problems.append(say("{place}: {message}", place=self._table.place(row), message=message))

    def _question_columns(self, columns: Mapping[str, str]) -> dict[str, list[tuple[int, Title]]]:
        header = self._header
        roles = {column: role for role, column in header.roles.items()}
        found: dict[str, list[tuple[int, Title]]] = defaultdict(list)
        for column, cell in enumerate(header.row.cells):
            role = roles.get(column)
            if role is None:
                title = self._titles.read(cell.text)
                if title and title.question in header.roles:
                    continue
            else:
                named = role in columns and role not in ROLES
                title = self._titles.with_unit(role, cell.text) if named else None
            if title:
                found[title.question].append((column, title))
                self._report_unit(header.row, title)
        return dict(found)

    def _report_unit(self, row: Row, title: Title) -> None:
        if title.remark and title.remark not in self._remarks:
            self._remarks.add(title.remark)
            self._report(row, title.remark)

    def _report_merged(self, row: Row) -> None:
        covered: dict[int, list[str]] = defaultdict(list)
        for question, found in self.columns.items():
            for column, _ in found:
                _, left = self._table.merged.get((row.number, column), (0, column))
                if left != column and row.text(left):
                    covered[left].append(question)
        for left, questions in covered.items():
            self._report(
                row,
                say(
                    "{text} is merged over several columns and counts for the first, {column}, which "
                    "leaves {questions} blank. Unmerge it.",
                    text=quoted(row.text(left)),
                    column=column_letter(left),
                    questions=", ".join(questions),
                ),
            )

    def _report_columns(self) -> None:
        head = self._header.row
        used = {column for role, column in self._header.roles.items() if self.is_long or role != "answer"}
        for question, found in self.columns.items():
            used.update(column for column, _ in found)
            if len(found) > 1:
                letters = say(" and ").join(column_letter(column) for column, _ in found)
                self._report(
                    head,
                    say(
                        "columns {letters} both hold {question}; where they differ the answer goes to "
                        "review.",
                        letters=letters,
                        question=question,
                    ),
                )
        # Cells past these are reported row by row, as shifted.
        end = self._width if self._table.delimiter == "," else len(head.cells)
        for column in range(
            end if self._table.delimiter else max(len(row.cells) for row in (head, *self._rows))
        ):
            if column in used:
                continue
            title, letter = head.text(column), column_letter(column)
            if not title:
                if first := next((row for row in self._rows if row.text(column)), None):
                    self._report(first, say("column {letter} has no header and was ignored.", letter=letter))
            elif len(candidates := self._titles.candidates(title)) > 1:
                self._report(
                    head,
                    say(
                        "column {title} was ignored: it could be {candidates}. Rename it.",
                        title=quoted(title),
                        candidates=say(" or ").join(candidates),
                    ),
                )
            elif (
                column not in self._header.spare_names
                and not is_bookkeeping(title)
                and not (column and CANVAS_NUMBER.match(head.text(column - 1)))
            ):
                self._report(
                    head,
                    say(
                        "unknown column {title} ({letter}) was ignored. If it holds answers, start its "
                        "header with the question's id, or name it in the TD file's [columns] table.",
                        title=quoted(title),
                        letter=letter,
                    ),
                )

    def _wide_cells(self, row: Row) -> Iterator[tuple[str, Cell]]:
        for question, found in self.columns.items():
            if len(found) == 1:
                column, title = found[0]
                yield question, _answer(row.cell(column), title.unit)
                continue
            cells = [_answer(row.cell(column), title.unit) for column, title in found]
            different = (
                list({(cell.text, cell.unit): cell for cell in cells if cell.text}.values()) or cells[:1]
            )
            text = " | ".join(cell.text for cell in different)[:MAX_CELL_LENGTH]
            yield question, different[0] if len(different) == 1 else Cell(text, doubt="error")

    def _long_cells(self, row: Row) -> dict[str, Cell] | None:
        text = self._header.text(row, "question")
        named = self._named.get(text)
        title = self._titles.with_unit(named, text) if named else self._titles.read(text)
        if title is None:
            self._report(
                row,
                say(
                    "unknown question {text}, so {summary} was not graded.",
                    text=quoted(text),
                    summary=row.summary(),
                ),
            )
            return None
        self._report_unit(row, title)
        return {title.question: _answer(row.cell(self._header.roles["answer"]), title.unit)}

    def _all_rows_end_with_a_delimiter(self) -> bool:
        length = len(self._header.row.cells) + 1
        spare = len(self._rows) > 1 and all(
            len(row.cells) == length and not row.text(length - 1) for row in self._rows
        )
        if spare and self._table.delimiter == ",":
            self._report(
                self._header.row,
                say(
                    "every row has one comma more than the header. It was taken for a spare one at the "
                    "end; check that it is not a decimal comma."
                ),
            )
        return spare

    def _is_shifted(self, row: Row) -> bool:
        delimiter, length = self._table.delimiter, len(self._header.row.cells)
        if delimiter is None or len(row.cells) <= self._width:
            return False
        if any(cell.text.strip() for cell in row.cells[self._width if delimiter == "," else length :]):
            return True
        if delimiter != "," or len(row.cells) <= length or self._spare_delimiter:
            return False
        # The extra cells are empty, but a decimal comma may have pushed a blank answer out.
        first = self._header.roles["answer"] if self.is_long else min(f[0][0] for f in self.columns.values())
        texts = [cell.text for cell in row.cells[first:]]
        return any(re.fullmatch(r"[^.]*\d", left) and right[:1].isdigit() for left, right in pairwise(texts))


def _may_be_late(text: str, value: datetime, deadline: datetime) -> bool:
    """Whether a bare date would cost more at the end of its day than at its start."""
    bare = value.time() == time.min and not re.search(r"\d ?[:h]", text)
    return bare and value.date() >= deadline.date() and deadline.time() < time(23, 59)


@lru_cache(maxsize=1 << 14)
def _answer(cell: TableCell, unit: str | None) -> Cell:
    text = cell.text.strip()
    if len(text) > MAX_CELL_LENGTH:
        return Cell(text[:MAX_CELL_LENGTH], unit, "too_long")
    if cell.kind == "number":
        return Cell(text, unit, exact=True)
    if cell.kind != "text":
        return Cell(text, unit, cell.kind)
    return Cell(text, unit, "date" if looks_like_date(text) else None)
