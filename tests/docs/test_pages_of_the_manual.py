import re
from pathlib import Path

import pytest

import tdgen
from tdgen.storage.td_file import load_td

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./-]+\.(?:md|png))", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_example_td_file_works(course):
    example = re.search(r"```toml\n(.*?)```", (ROOT / "docs" / "td-file.md").read_text("utf-8"), re.DOTALL)[1]
    course.path.write_text(example, "utf-8")
    assert not course.generate().problems
    assert [part.points for part in load_td(course.path).parts] == [8, 12]


def test_every_public_name_is_documented_and_exists():
    reference = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    assert all(f"`{name}" in reference and callable(getattr(tdgen, name)) for name in tdgen.__all__)
