"""A layout in format 1 and a QR code in version 1, as they were printed. Never regenerate them: migrate."""

from pathlib import Path

from tdgen.paper.page_code import ClassCodes, decode
from tdgen.storage.issued import read_record
from tdgen.storage.layouts import read_layout

HERE = Path(__file__).parent


def test_a_printed_page_still_leads_to_its_sheet_and_its_cells():
    code = decode("TD135TAZL01RNDCZ2SJP4ILJTI202")
    record = read_record(HERE / "version-1" / "answer_keys" / "td" / "issued.json")
    assert ClassCodes("td", record).sheet(code).student.name == "Fictif Deux"
    layout = read_layout(HERE / "version-2", code.layout)
    flow = layout.questions["1.Q"]
    assert (flow.kind, flow.label, flow.unit) == ("number", "1b", "L/s")
    assert (flow.cells[0], flow.correction[-1].right) == ((35, 47, 7, 9), 161)
    assert [grid.box for grid in layout.pages[code.page - 1].graphs] == [
        (17, 34, 180, 110),
        (17, 155, 180, 110),
    ]
