import random
import statistics

import pytest

from tdgen.analysis.statistics import class_statistics, factor_clusters

# Every student has the course's data, so the right answers can be written here.
K, Q, H, P = 39847, 73.6, 315.9, 228.1


def statistics_of(course, rows, size=None):
    course.write(each='data = "course"').enrol(size or len(rows)).generate()
    lines = (f"{n:05};" + ";".join(map(str, row)) for n, row in enumerate(rows, 1))
    grades = course.grade("id;1.K;1.Q;1.H;1.P\n" + "\n".join(lines))
    return class_statistics(grades._td, grades._students)


def test_marks_groups_and_the_absent(course):
    found = statistics_of(
        course, [(K, Q, H, P), (K, Q, "", ""), (K, "", "", ""), (K, Q, H, ""), (K, Q, H, P)], 7
    )
    assert (found.marks.count, found.marks.passed, found.marks.mean) == (5, 4, pytest.approx(78 / 5))
    assert found.marks.quartiles == [6, 14, 18, 20, 20]
    assert found.histogram == [0, 0, 0, 1, 0, 0, 0, 1, 0, 3]
    assert [(name, its.mean) for name, its in found.groups.items()] == [
        ("G1", 18),
        ("G2", 20),
        ("G3", 14),
        ("G4", 6),
    ]
    assert [its.success for its in found.questions] == pytest.approx([1, 0.8, 0.6, 0.4])
    assert [its.discrimination for its in found.questions] == [None] * 4


def test_discrimination_leaves_the_question_out_of_the_rest(course):
    found = statistics_of(course, [(K, Q, H, "")] * 5 + [(K, "", "", P)] * 4 + [(K, Q, "", P)] * 3)
    by_label = {its.label: its.discrimination for its in found.questions}
    assert by_label["1.K"] is None
    assert by_label["1.P"] == pytest.approx(
        statistics.correlation([0] * 5 + [1] * 7, [18] * 5 + [6] * 4 + [14] * 3)
    )


def test_mistakes_clusters_and_near_misses(course):
    rows = [(K, Q, H, round(9.81 * Q / 10, 1))] * 2  # the static head of 100 m in place of H
    rows += [(K, Q, H, round(P * 0.61, 1))] * 4 + [(K, Q, H, round(P / 9.81, 1))] * 3
    rows += [(round(K * factor), Q, H, P) for factor in (1.03, 1.035, 0.97, 1.019, 1.05)]
    found = statistics_of(course, rows)
    assert [(m.story.name, m.students, m.labels) for m in found.mistakes] == [
        ("factor:g", 3, ["1.P"]),
        ("power_from_static_head", 2, ["1.P"]),
    ]
    k, q, _, p = found.questions
    assert [(c.factor, c.count) for c in p.clusters] == [(pytest.approx(0.61, rel=0.01), 4)]
    assert (k.just_below, k.just_above, k.many_just_missed, q.many_just_missed) == (1, 2, True, False)


@pytest.mark.parametrize("count", [20, 200, 2000])
def test_a_cluster_stands_out_of_scattered_answers(count):
    dice = random.Random(count)
    scattered = [3 ** dice.uniform(-1, 1) for _ in range(count)]
    assert factor_clusters(scattered) == []
    planted = [2 * dice.uniform(0.995, 1.005) for _ in range(6 + count // 20)] + [-1.0] * 3
    assert [c.factor for c in factor_clusters(scattered + planted)] == pytest.approx([2, -1], rel=0.015)
