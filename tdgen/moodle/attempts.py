"""The rows of a Responses download as submissions, each on the variants that Moodle picked."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime

from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.exercise.variants import Variant
from tdgen.grading.attempts import is_filled
from tdgen.grading.submission import Submission
from tdgen.locale import say, say_count, say_n
from tdgen.moodle.columns import CODE, Slot
from tdgen.moodle.response_parts import answer_cells, split_parts, unreadable_cells
from tdgen.quantities import Cell
from tdgen.storage.moodle_variants import Exported, codes_path, misfits, read_codes
from tdgen.tables.answers import Answers
from tdgen.tables.formats.cells import Row, Table, quoted
from tdgen.tables.headers import ROLES, header_key, read_header
from tdgen.tables.identity import Directory
from tdgen.tables.times import read_times

_UNFINISHED = re.compile(r"en cours|in progress|en retard|overdue|(jamais|never|non|not|pas) .*")
_NOTHING = ("", "-")


class Download:
    """Its header is row `top`, and `state` the column that says whether an attempt is finished."""

    def __init__(self, td: TD, table: Table, top: int, slots: Sequence[Slot], state: int | None) -> None:
        self.td, self.table, self.slots, self.state = td, table, slots, state
        named = {role: title for role, title in td.settings.columns.items() if role in ROLES}
        self.header = read_header(table.rows[top], named)
        # The header comes again where two downloads were pasted together.
        self.rows = [row for row in table.rows[top + 1 :] if row.cells != self.header.row.cells]
        self.problems: list[str] = []
        self.exported: dict[str, Exported] = {}
        self.foreign: dict[Slot, list[Row]] = defaultdict(list)

    def answers(self, directory: Directory) -> Answers:
        self._check_options()
        idle = [row for row in self.rows if all(row.text(s.question) in _NOTHING for s in self.slots)]
        if len(idle) < len(self.rows):
            self.exported = self._exported()
        submissions, skipped = [], {row.number for row in idle}
        texts = [self.header.text(row, "time") for row in self.rows]
        times, assumed = read_times(texts, self.td.settings.schedule.zone, french=self.header.french)
        if assumed:
            self._report(
                self.header.row, say("the dates are ambiguous and were read as {assumed}.", assumed=assumed)
            )
        for row, time in zip(self.rows, times, strict=True):
            if row.number not in skipped and (submission := self._submission(row, time, directory)):
                submissions.append(submission)
        if idle:
            self.problems.append(say("{places}: no attempt, so nothing to grade.", places=self._places(idle)))
        for slot, rows in self.foreign.items():
            self.problems.append(
                say(
                    "{places}: question {slot} has no variant code, so it was not graded. It does not "
                    "come from 'tdgen export moodle', or its first line was removed.",
                    places=self._places(rows),
                    slot=slot.name,
                )
            )
        return Answers(submissions, self.problems)

    def _code(self, row: Row, column: int) -> str | None:
        found = CODE.search(row.text(column))
        return found[0] if found else None

    def _codes(self) -> Iterator[str]:
        return filter(None, (self._code(row, slot.question) for row in self.rows for slot in self.slots))

    def _check_options(self) -> None:
        source = self.table.source
        if not self.header.identifies:
            raise TdgenError(
                say(
                    "{source}: this Moodle download has neither ID numbers nor e-mail addresses. Ask the "
                    "site's administrator to show one of them to teachers (the setting is "
                    "showuseridentity).",
                    source=source,
                )
            )
        unstated = [row for row in self.rows if self.state is not None and not row.text(self.state)]
        if any(self._code(row, slot.question) for row in unstated for slot in self.slots):
            raise TdgenError(
                say(
                    "{source}: this Moodle download has a row for each try at a question. In the "
                    "report's options choose the last try instead of all tries, then download it again.",
                    source=source,
                )
            )

    def _exported(self) -> dict[str, Exported]:
        """The variants in this download, once they are known to fit the TD as it now stands."""
        source, path, used = self.table.source, codes_path(self.td), dict.fromkeys(self._codes())
        if not used:
            raise TdgenError(
                say(
                    "{source}: no question in this Moodle download has a variant code. Build the quiz "
                    "from 'tdgen export moodle', or name the response columns in the TD file's [columns] "
                    "table.",
                    source=source,
                )
            )
        known = {code: its for code, its in read_codes(self.td).items() if code in used}
        if not known:
            raise TdgenError(
                say(
                    "{source}: none of its variant codes, such as {code}, is in {path}. Check that this "
                    "is the TD's quiz, or put back that file from where the bank was exported.",
                    source=source,
                    code=next(iter(used)),
                    path=path,
                )
            )
        for code, exported in known.items():
            if found := list(misfits(self.td, exported)):
                raise TdgenError(
                    say(
                        "{path}: exercise {number} ({template}) no longer fits the Moodle variant {code} "
                        "in {source}: {found}. Undo that change.",
                        path=self.td.path,
                        number=exported.number,
                        template=exported.template,
                        code=code,
                        source=source,
                        found=say("; ").join(found),
                    )
                )
        return known

    def _submission(self, row: Row, time: datetime | None, directory: Directory) -> Submission | None:
        claim = self.header.claim(row)._replace(name=self.header.name(row))
        key, note, signed = directory.sender(claim, own_data=True)
        if key is None:
            self._report(row, say("{note}. Not graded: {summary}.", note=note, summary=row.summary()))
            return None
        if note:
            self._report(row, f"{note}.")
        who = (signed.id or signed.email or signed.name) if signed else key
        state, ended = row.text(self.state), self.header.text(row, "time")
        if _UNFINISHED.fullmatch(header_key(state)) or ended == "-":
            self._report(
                row,
                say(
                    "{who} did not finish this attempt ({state}), so it was not graded. To count it, "
                    "have it submitted in Moodle and download again.",
                    who=who,
                    state=quoted(state),
                ),
            )
            return None
        if ended and time is None:
            self._report(row, say("the time {ended} cannot be read and was ignored.", ended=quoted(ended)))
        cells, variants = self._work(row, who)
        if cells and not any(map(is_filled, cells.values())):
            self._report(
                row, say("{who} left this attempt empty. Moodle gives it 0; here it does not count.", who=who)
            )
        return Submission(key, cells, self.table.place(row), time, variants, signed) if cells else None

    def _work(self, row: Row, who: str) -> tuple[dict[str, Cell], dict[int, Variant]]:
        cells: dict[str, Cell] = {}
        variants: dict[int, Variant] = {}
        asked = self.td.questions()
        for slot in self.slots:
            code, summary = self._code(row, slot.question), row.text(slot.response)
            if code is None:
                self.foreign[slot].append(row)
                continue
            exported = self.exported.get(code)
            if exported is None or exported.number in variants:
                self._report(
                    row,
                    say(
                        "the variant {code} is unknown to this TD, so question {slot} of {who} was not "
                        "graded.",
                        code=code,
                        slot=slot.name,
                        who=who,
                    )
                    if exported is None
                    else say(
                        "the variant {code} repeats an earlier exercise, so question {slot} of {who} was not "
                        "graded.",
                        code=code,
                        slot=slot.name,
                        who=who,
                    ),
                )
                continue
            parts = split_parts(summary, len(exported.gaps))
            if parts is None:
                self._report(
                    row,
                    say_count(
                        "response {slot} of {who} does not have its {n} parts, so its answers go to "
                        "review. Moodle's report cuts a response where the student typed '<': open the "
                        "attempt in Moodle to read the answers.",
                        len(exported.gaps),
                        slot=slot.name,
                        who=who,
                    ),
                )
            its = answer_cells(exported.gaps, parts) if parts else unreadable_cells(exported.gaps, summary)
            labelled = {f"{exported.number}.{name}": cell for name, cell in its.items()}
            cells |= {label: cell for label, cell in labelled.items() if label in asked}
            variants[exported.number] = exported.variant
        return cells, variants

    def _report(self, row: Row, message: str) -> None:
        self.problems.append(say("{place}: {message}", place=self.table.place(row), message=message))

    def _places(self, rows: list[Row]) -> str:
        numbers = ", ".join(str(row.number) for row in rows[:10])
        if rows[10:]:
            numbers = say("{numbers} and {more} more", numbers=numbers, more=len(rows) - 10)
        return say_n(
            "{source}, row {numbers}",
            "{source}, rows {numbers}",
            len(rows),
            source=self.table.source,
            numbers=numbers,
        )
