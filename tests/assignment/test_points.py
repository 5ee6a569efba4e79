import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tdgen.assignment.points import share
from tdgen.jobs.init import chapters, init
from tdgen.storage.td_file import load_td


def free(total, weights):
    return share(total, [None] * len(weights), weights)


@pytest.mark.parametrize(
    ("total", "weights", "points"),
    [
        (5, [3, 4, 2, 1], [1.5, 2, 1, 0.5]),
        (5, [2, 1, 1.5, 2, 1, 1.5, 1], [1, 0.5, 0.75, 1, 0.5, 0.75, 0.5]),
        (5, [1, 1, 1, 4], [0.75, 0.75, 0.75, 2.75]),
        (2, [1, 30], [0.25, 1.75]),
        (20, [1, 1, 1], [6.75, 6.75, 6.5]),
        (0.5, [1, 1, 1, 2], [0.1, 0.1, 0.1, 0.2]),
    ],
)
def test_points_come_in_quarters_and_like_questions_weigh_alike(total, weights, points):
    assert free(total, weights) == points


def test_stated_points_stand_or_are_scaled_to_quarters():
    assert share(20, [7.3, 12.7], [1, 1]) == [7.3, 12.7]
    assert share(20, [3, 0, 4], [1, 1, 1]) == [8.5, 0, 11.5]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.integers(8, 400), st.lists(st.sampled_from([0.5, 1, 1.5, 2, 3, 6, 40]), min_size=1, max_size=8))
def test_the_quarters_add_up_and_none_is_left_out(quarters, weights):
    points = free(quarters / 4, weights)
    assert sum(points) == quarters / 4 and all(its > 0 and its % 0.25 == 0 for its in points)


def test_the_ready_tds_print_quarters_only(tmp_path):
    for chapter in chapters():
        assert all(q.points % 0.25 == 0 for q in load_td(init(tmp_path, chapter)[0]).questions().values())
