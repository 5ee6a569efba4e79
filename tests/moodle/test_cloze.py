import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.moodle.cloze import Alternative, gap, inert, interval, whole_weights
from tests.moodle.stand_in import read_cloze


def test_the_stand_in_reads_a_gap_written_by_hand():
    text, [its] = read_cloze(r"a {2:NUMERICAL:=12.3:0.25#ok \} \# &#126;~%50%24.6:0.5#hint} b")
    assert (text, its.weight) == ("a {#1} b", 2)
    assert [its.credit(typed) for typed in ("12,5", "12.6", "25", "x", "")] == [1, 0, 0.5, 0, 0]
    assert its.match("12.3").feedback == "ok } # ~"


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.lists(st.sampled_from([*"{}#~=%\\:a<", "&lt;", "&amp;x", "{1:NM:"]), min_size=1).map("".join))
def test_any_text_comes_back_from_a_gap(text):
    written = gap(1, "MULTICHOICE_V", [Alternative(f"A. {text}", 1, text), Alternative("B", 0.25)])
    rest, [its] = read_cloze(f"{inert(text)} {written} }}")
    first, second = its.options
    assert rest.endswith(" {#1} }") and rest.count("{#") == 1
    assert [t.replace("&#92;", "\\") for t in (first.answer, first.feedback)] == [f"A. {text}", text]
    assert (second.answer, second.credit) == ("B", 0.25)


@pytest.mark.parametrize(("key", "band"), [(39847.0612345, 796.9), (-3.2e-7, 1e-9), (1 / 3, 1e-12), (7, 0)])
def test_an_interval_holds_its_bounds_and_no_more(key, band):
    _, [its] = read_cloze(gap(1, "NUMERICAL", [Alternative(interval(key, band), 1)]))
    outside = 1.01 * band + 1e-14
    credits = [its.credit(repr(key + off)) for off in (-band, band, -outside, outside)]
    assert credits == [1, 1, 0, 0]


@pytest.mark.parametrize(
    ("points", "weights"),
    [
        ([2, 4, 0], [2, 4, 0]),
        ([1.25, 0.5], [5, 2]),
        ([20 / 3, 10 / 3], [2, 1]),
        ([4.6, 2.3, 2.3], [2, 1, 1]),
        ([0, 0], [1, 1]),
    ],
)
def test_weights_keep_the_points_and_stay_small(points, weights):
    assert whole_weights(points) == weights
