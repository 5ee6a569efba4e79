"""Whose paper a page is, on sheets that name nobody. In doubt it is nobody's, and the instructor is asked."""

import itertools
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tdgen.jobs.papers.comparing import is_alike, is_same_paper
from tdgen.storage.scans import ScannedPage
from tdgen.tables.identity import loose_key

SURE_ID = 0.99
"""There is no roster to check an id against, so its reading must be at least this likely."""


class Holders(NamedTuple):
    papers: list[tuple[str, list[ScannedPage]]]
    """Each with its student's id, which a numbered sheet can do without."""
    waiting: dict[ScannedPage, Sequence[ScannedPage]]
    """The pages of nobody, each with the other papers that give the same id, if that is why."""


def written_id(page: ScannedPage) -> str:
    """The likeliest reading, however doubtful."""
    return page.reading.written_id.text if page.reading.written_id else ""


def holders(pages: Sequence[ScannedPage], given: Mapping[ScannedPage, str], *, is_common: bool) -> Holders:
    """Of one sheet's answer pages. `given` has the ids that the instructor gave."""
    ids = _ids(pages, given)
    if not is_common and not any(_differ(ids[a], ids[b]) for a, b in _rivals(pages)):
        named = [given[page] for page in pages if page in given] or [*filter(None, ids.values())]
        return Holders([(named[-1] if len(set(map(loose_key, named))) == 1 else "", [*pages])], {})
    by_id: dict[str, list[ScannedPage]] = defaultdict(list)
    for page in pages:
        by_id[ids[page] and f"={loose_key(ids[page])}"].append(page)
    found = Holders([], dict.fromkeys(by_id.pop("", ()), ()))
    for own in by_id.values():
        # Two papers, one id: it may be misread, or a classmate's.
        for pair in _rivals(own) if is_common else ():
            for page, rival in itertools.permutations(pair):
                if not any(page is its or is_same_paper(page, its) for its in own if its in given):
                    found.waiting[page] = [*found.waiting.get(page, ()), rival]
        if kept := [page for page in own if page not in found.waiting]:
            found.papers.append((ids[kept[0]], kept))
    return found


def _ids(pages: Sequence[ScannedPage], given: Mapping[ScannedPage, str]) -> dict[ScannedPage, str]:
    """A paper that is scanned again keeps the id that it had."""
    ids = {page: given.get(page) or _sure_id(page) for page in pages}
    look_alike: dict[str, list[ScannedPage]] = defaultdict(list)
    for page in sorted(filter(ids.get, pages), key=lambda page: page not in given):
        look_alike[written_id(page)].append(page)
    for page in pages:
        twins = (its for its in look_alike[written_id(page)] if its is page or _is_signed_alike(page, its))
        if page not in given and (twin := next(twins, None)):
            ids[page] = ids[twin]
    return ids


def _sure_id(page: ScannedPage) -> str:
    written = page.reading.written_id
    is_sure = written and not written.doubt and written.confidence >= SURE_ID and written.text.isdigit()
    return written_id(page) if is_sure else ""


def _is_signed_alike(one: ScannedPage, other: ScannedPage) -> bool:
    mine, theirs = one.reading.written_id, other.reading.written_id
    return bool(mine and theirs and is_alike(mine, theirs)) and is_same_paper(one, other)


def _rivals(pages: Sequence[ScannedPage]) -> list[tuple[ScannedPage, ScannedPage]]:
    """The pairs that answer the same questions, and are not one paper."""
    return [
        (one, other)
        for one, other in itertools.combinations(pages, 2)
        if one.reading.answers.keys() & other.reading.answers.keys() and not is_same_paper(one, other)
    ]


def _differ(one: str, other: str) -> bool:
    return not (one and other and loose_key(one) == loose_key(other))
