"""`build/<id>/answer-pages/`: each sheet's answer pages alone, and where their cells are."""

import contextlib
import json
from collections.abc import Sequence
from pathlib import Path

from tdgen.assignment.td import TD
from tdgen.files import Locked, read_file, remove, write_file
from tdgen.jobs.shared.cache import Cache, stamp
from tdgen.jobs.shared.workers import Workers, batches
from tdgen.paper.layout import AnswerPlace, Layout, Rect

_PUBLIC_FORMAT = 1
_PUBLIC_NAME = "layout.json"


def answer_pages_folder(td: TD) -> Path:
    return td.build / "answer-pages"


def answer_pages_path(td: TD, sheet_id: str) -> Path:
    return answer_pages_folder(td) / td.sheet(sheet_id).name


def write_answer_pages(
    td: TD, layout: Layout, sheet_ids: Sequence[str], workers: Workers, pdf: bool
) -> dict[str, str]:
    """They are cut out of these sheets, and all others are taken away. Returns the failures, by sheet."""

    def stamps(key: str) -> list[list[int] | None]:
        return [stamp(td.sheet(key)), stamp(answer_pages_path(td, key))]

    write_file(answer_pages_folder(td) / _PUBLIC_NAME, _public_layout(layout))
    with Cache(td, "answer-pages") as cache:
        current = {key for key in sheet_ids if all(its := stamps(key)) and cache.entries.get(key) == its}
        due = [key for key in sheet_ids if pdf and key not in current]
        _remove_all_but(td, {answer_pages_path(td, key) for key in (*current, *due)})
        failures: dict[str, str] = {}
        for failed in workers.map(_cut_batch, [(td, batch, len(layout.pages)) for batch in batches(due)]):
            failures |= failed
        cache.entries = {key: stamps(key) for key in (*current, *due) if key not in failures}
    return failures


def remove_answer_pages(td: TD) -> None:
    _remove_all_but(td, set())
    remove(answer_pages_folder(td) / _PUBLIC_NAME)
    with contextlib.suppress(OSError):  # there is none, or it holds a file of the instructor's
        answer_pages_folder(td).rmdir()


def _remove_all_but(td: TD, kept: set[Path]) -> None:
    for path in set(answer_pages_folder(td).glob("*.pdf")) - kept:
        remove(path)


def _cut_batch(td: TD, sheet_ids: Sequence[str], count: int) -> dict[str, str]:
    from tdgen.render.latex.pdf import last_pages

    failures = {}
    for key in sheet_ids:
        try:
            write_file(answer_pages_path(td, key), last_pages(read_file(td.sheet(key), -1), count))
        except Locked as error:
            failures[key] = str(error)
    return failures


def _public_layout(layout: Layout) -> str:
    """For other programs. tdgen itself reads the fuller copy in `answer_keys/`."""
    questions = (
        f"{json.dumps(name)}: "
        + json.dumps(
            {
                "page": place.page,
                "kind": place.kind,
                "label": place.label,
                "cells": _by_letter(place, place.cells),
                "correction": _by_letter(place, place.correction),
            }
        )
        for name, place in layout.questions.items()
    )
    pages = [{"page": its.number, "name": its.name_zone, "id": its.id_cells} for its in layout.pages]
    head = json.dumps({"format": _PUBLIC_FORMAT, "pages": pages})[:-1]
    return head + ',\n"questions": {\n' + ",\n".join(questions) + "\n}}\n"


def _by_letter(place: AnswerPlace, cells: Sequence[Rect]) -> list[Rect]:
    """One rectangle for a statement, even if its rank takes two cells."""
    each = place.cells_per_letter
    return [cell._replace(width=cell.width * each) for cell in cells[::each]]
