"""Version 1.0.0 stored a graded copy of the key as the class's answers."""

import shutil
from datetime import UTC

from tdgen.storage.answers import keep_answers
from tdgen.storage.issued import open_record
from tdgen.storage.td_file import load_td
from tdgen.tables.answers import read_answers
from tdgen.web.marking import Gradebook


def test_a_stored_copy_of_the_key_gives_nobody_a_mark(course, open_portal):
    portal, td = open_portal(), load_td(course.path)
    record, files = open_record(td), [course.folder / "key copy.csv", course.folder / "answers.csv"]
    shutil.copy(course.keys / "key.csv", files[0])
    files[1].write_text(f"id;1.K\n008;{portal.key('008')['1.K']}\n", "utf-8")
    students = [its.student for its in record.students.values()]
    keep_answers(td, 1, files, read_answers(files, students, list(td.questions()), zone=UTC))
    results = Gradebook(td, record, portal.site.current().edition.store).everybody()
    [only] = [its for its in results if its.mark is not None]
    assert only.issued.student.id == "008" and 0 < only.mark < 10
