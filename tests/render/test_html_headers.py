"""A table's headers, for a screen reader."""

from tdgen.render.blocks import Prose
from tdgen.render.html.blocks import html_blocks


def test_no_header_of_a_table_is_empty():
    html = html_blocks([Prose("| | $k_1$ | $Q$ (L/s) |\n|---|---|---|\n| a | 1 | 2 |")], "fr")
    assert html.count("<th>") == 2 and "<td></td>" in html
    assert html.count("aria-label") == 1 and '<th><math aria-label="k1"' in html
