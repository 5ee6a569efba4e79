"""The marks that `tdgen grade` would give at this moment."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tdgen.assignment.record import Kind, Record
from tdgen.assignment.td import TD
from tdgen.errors import TdgenError
from tdgen.grading.class_list import ClassList, MarkingInput
from tdgen.grading.key_copies import without_key_tables
from tdgen.grading.marks import Remembered, StudentResult, mark_student
from tdgen.grading.submission import Submission
from tdgen.jobs.papers.merging import with_papers
from tdgen.jobs.papers.pile import Pile, sort_scans
from tdgen.jobs.papers.submissions import paper_submissions
from tdgen.jobs.people.assembling import class_list
from tdgen.jobs.shared.cache import stamp
from tdgen.locale import spoken_language
from tdgen.quantities.handwriting import without_scan_tag
from tdgen.storage.answers import kept_answers
from tdgen.storage.overrides import Changes, Decisions, read_decisions
from tdgen.storage.portal.submissions import Receipt, Store, as_submissions
from tdgen.storage.review import workbook_edits
from tdgen.storage.review_files import review_path
from tdgen.storage.scans import scans_folder, scans_stamp


class Workbook(NamedTuple):
    """What has been typed in `review.xlsx` since it was written."""

    decisions: Changes
    error: str = ""


class Gradebook:
    """A student is marked again only when their answers or the decisions on them have changed."""

    def __init__(self, td: TD, record: Record, store: Store) -> None:
        self.td, self.record, self.store = td, record, store
        self._marked: dict[str, tuple[MarkingInput, StudentResult]] = {}
        self._remembered: dict[str, Remembered] = {}
        self._kept: tuple[object, Sequence[Submission]] = (None, ())
        self._pile: tuple[object, Pile] = (None, Pile(record))
        self._papers: tuple[object, Sequence[Submission]] = (None, ())
        self._workbook: tuple[object, Workbook] = (None, Workbook({}))

    def class_list(self, about: str | None = None) -> ClassList:
        """With `about`, it may hold the work of that person or paper alone."""
        if about is not None and self.record.kind is Kind.PERSONAL:
            receipts: Mapping[str, Sequence[Receipt]] = {about: self.store.receipts(about)}
        else:
            receipts = self.store.all_receipts()
        asked = self.td.questions()
        online = [row for theirs in receipts.values() for row in as_submissions(theirs, asked)]
        merged = with_papers(self.record, [*online, *self._from_files()], self._from_paper())
        return class_list(self.td, self.record, merged.submissions)

    def student(self, key: str) -> StudentResult:
        return self.result(self.class_list(key), key, read_decisions(self.td))

    def signed_in(self, key: str) -> StudentResult:
        """Of several who claim a numbered sheet, that of the one who last handed in here."""
        everyone = self.class_list(key)
        if self.record.kind.is_anonymous:
            last = [receipt.time for receipt in self.store.receipts(key)[-1:]]
            holders = [its for its, issued in everyone.people.items() if issued.sheet == key]
            key = max(holders, key=lambda its: any(row.time in last for row in everyone.work[its]))
        return self.result(everyone, key, read_decisions(self.td))

    def everybody(self, everyone: ClassList | None = None) -> list[StudentResult]:
        """In roster order. One who has left the roster appears only if they sent something."""
        everyone, decisions = everyone or self.class_list(), read_decisions(self.td)
        results = (self.result(everyone, key, decisions) for key in everyone.people)
        return [result for result in results if result.issued.listed or result.mark is not None]

    def result(self, everyone: ClassList, key: str, decisions: Decisions) -> StudentResult:
        inputs, known = everyone.marking(key, decisions), self._marked.get(key)
        if known is None or known[0] != inputs:
            result = mark_student(everyone.td, *inputs, self._remembered.setdefault(key, {}))
            known = self._marked[key] = (inputs, result)
        return known[1]

    def is_marked(self, everyone: ClassList, key: str, decisions: Decisions) -> bool:
        return key in self._marked and self._marked[key][0] == everyone.marking(key, decisions)

    def go_on_from(self, earlier: "Gradebook") -> None:
        """A new deadline or one more student changes no verdict, and a class on paper is slow to mark."""
        if _rules(earlier.td) == _rules(self.td):
            self._remembered = earlier._remembered

    def _from_files(self) -> Sequence[Submission]:
        now = stamp(self.td.keys / "answers.json")
        if now != self._kept[0]:
            kept = kept_answers(self.td, self.record.issue)
            self._kept = (now, without_key_tables(self.td, self.record, kept.submissions) if kept else ())
        return self._kept[1]

    def pile(self) -> Pile:
        scans = scans_stamp(scans_folder(self.td.keys, self.record.issue))
        if scans != self._pile[0]:
            self._pile = (scans, sort_scans(self.td, self.record))
        return self._pile[1]

    def _from_paper(self) -> Sequence[Submission]:
        pile = self.pile()
        now = (pile, self._decided_on_repeats(pile))
        if now != self._papers[0]:
            self._papers = (now, paper_submissions(self.td, pile))
        return self._papers[1]

    def _decided_on_repeats(self, pile: Pile) -> object:
        """A decision may hold an answer to an earlier scan of its page. No other changes what was read."""
        repeats = [page for its in pile.papers if its.other_scans for page in (*its.pages, *its.other_scans)]
        if not repeats:
            return None
        read = {(label, answer.text) for page in repeats for label, answer in page.reading.answers.items()}
        decided = {
            (label, its.typed) for own in read_decisions(self.td).values() for label, its in own.items()
        }
        return stamp(review_path(self.td)), {
            its for its in decided if (its[0], without_scan_tag(its[1])) in read
        }

    def workbook(self, everyone: ClassList) -> Workbook:
        now = (saved := stamp(review_path(self.td)), spoken_language())
        if now != self._workbook[0]:
            try:
                self._workbook = (now, Workbook(workbook_edits(everyone, self.record) if saved else {}))
            except TdgenError as error:
                self._workbook = (now, Workbook({}, str(error)))
        return self._workbook[1]


def _rules(td: TD) -> object:
    settings = td.settings.model_dump(exclude={"schedule", "portal"})
    return settings, td.promise, [part.exercise for part in td.parts]
