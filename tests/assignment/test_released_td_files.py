"""TD files that version 1.0.0 accepted still generate, though the exercises' draws have become stricter."""

import json

import pytest

from tdgen import TdgenError


@pytest.mark.parametrize(
    ("template", "row", "values"),
    [
        ("pump-power", "pump_h", [50, 49.5, 47.5, 44.5, 40, 34.5, 27.5]),
        ("pump-power", "pump_p", [11500, 13500, 15500, 17500, 20000, 23000, 26000]),
        ("flow-control", "pump_h", [62, 60, 57, 52.5, 47, 39.5, 31]),
    ],
)
def test_a_row_fixed_alone_gets_as_many_flows_as_it_has_values(course, template, row, values):
    course.write(template, each=f"parameters.{row} = {values}").generate()
    for student in json.loads((course.keys / "issued.json").read_bytes())["students"]:
        data = student["variants"][0]["data"]
        assert (data[row], len(data["pump_q"])) == (values, 7)


def test_a_newer_mistake_that_passes_the_tds_tolerance_is_a_warning(course):
    [problem] = course.write("flow-control", each="question.n2.relative = 0.1").generate().problems
    assert "on some sheets: the known mistake 'speed_from_other_heads' passes n2" in problem
    assert set(course.grade().marks.values()) == {20}


def test_a_mistake_that_the_release_knew_still_refuses_a_tolerance(course):
    with pytest.raises(TdgenError, match="'diameter_as_radius' passes v"):
        course.write("suction-limit", each="question.v.relative = 0.9").generate()


def test_a_tolerance_may_be_finer_than_the_graph_paper(course):
    each = "\n".join(f"question.{name}.relative = 0.02" for name in ("Q2", "H2", "Q_M"))
    course.write("speed-change", each=each).generate()
    assert set(course.grade().marks.values()) == {20}
