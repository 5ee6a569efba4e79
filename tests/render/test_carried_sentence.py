"""The sentence for an error carried forward agrees with the number of its sources."""

import pytest

from tdgen.grading.verdict import Status, Verdict
from tdgen.render.explanation import explanation
from tdgen.storage.td_file import load_td


@pytest.mark.parametrize(
    ("sources", "ending"), [(("Q",), "votre réponse à 1b."), (("Q", "H"), "vos réponses à 1b et 1c.")]
)
def test_one_answer_or_several(course, sources, ending):
    [part] = load_td(course.write(each='data = "course"').path).parts
    verdict = Verdict(Status.CARRIED, 1, sources=sources)
    assert explanation(verdict, part, part.fixed.solve(part.exercise), "fr").endswith(ending)
