"""Joining the sheets into one file to print on both sides."""

import hashlib
import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pikepdf
from pikepdf import Dictionary, Name

from tdgen.errors import TdgenError
from tdgen.locale import say
from tdgen.render.latex.pdf import saved


def joined_for_printing(sheets: Iterable[Path]) -> tuple[bytes, int]:
    """With its number of leaves. Each sheet starts on a front side. Fonts and the logo are stored once."""
    shared: dict[bytes | str, pikepdf.Object] = {}
    with pikepdf.new() as book:
        pages = []
        for path in sheets:
            try:
                with pikepdf.open(io.BytesIO(path.read_bytes())) as sheet:
                    known: dict[tuple[int, int], pikepdf.Object] = {}
                    pages += [_page(book, page.obj, shared, known) for page in sheet.pages]
            except pikepdf.PdfError:
                raise TdgenError(
                    say("{path}: the file is damaged. Delete it and generate again.", path=path)
                ) from None
            if len(pages) % 2:
                blank = Dictionary(Type=Name.Page, MediaBox=pages[-1].MediaBox, Resources=Dictionary())
                pages.append(book.make_indirect(blank))
        # Appending page by page renumbers the tree each time.
        tree = book.Root.Pages
        for page in pages:
            page.Parent = tree
        tree.Kids, tree.Count = pikepdf.Array(pages), len(pages)
        return saved(book), len(pages) // 2


def _page(
    book: pikepdf.Pdf,
    page: pikepdf.Object,
    shared: dict[bytes | str, pikepdf.Object],
    known: dict[tuple[int, int], pikepdf.Object],
) -> pikepdf.Object:
    """Our pages have no resources but fonts and a logo, whose name tells it from any other."""
    used = {}
    for name, font in page.Resources.Font.items():
        if font.objgen not in known:
            program = font.FontDescriptor.FontFile.read_raw_bytes()
            shape = (font.Widths.unparse(True), font.get("/Encoding", Name.Own).unparse(True))
            key = hashlib.sha1(b"".join([program, *shape]), usedforsecurity=False).digest()
            if key not in shared:
                shared[key] = _copy(book, font, {})
            known[font.objgen] = shared[key]
        used[name] = known[font.objgen]
    resources = Dictionary(Font=Dictionary(used))
    for name, logo in page.Resources.get("/XObject", Dictionary()).items():
        if name not in shared:
            shared[name] = _copy(book, logo, {})
        resources.XObject = Dictionary({name: shared[name]})
    contents, box = _copy(book, page.Contents, {}), [float(side) for side in page.MediaBox.as_list()]
    return book.make_indirect(
        Dictionary(Type=Name.Page, MediaBox=box, Resources=resources, Contents=contents)
    )


def _copy(book: pikepdf.Pdf, thing: Any, done: dict[tuple[int, int], pikepdf.Object]) -> Any:
    """A copy that no longer needs its file: a class of thousands cannot all stay open."""
    if isinstance(thing, pikepdf.Stream | Dictionary):
        if thing.objgen in done:  # the parts of a logo may refer to each other
            return done[thing.objgen]
        is_stream = isinstance(thing, pikepdf.Stream)
        copy = pikepdf.Stream(book, thing.read_raw_bytes()) if is_stream else book.make_indirect(Dictionary())
        if thing.is_indirect:
            done[thing.objgen] = copy
        for key, value in thing.items():
            if value is not None and not (is_stream and key == "/Length"):
                copy[key] = _copy(book, value, done)
        return copy
    if isinstance(thing, pikepdf.Array):
        return pikepdf.Array([_copy(book, item, done) for item in thing.as_list()])
    if isinstance(thing, pikepdf.String):
        return pikepdf.String(bytes(thing))
    # Most releases of pikepdf tie even a name to its file.
    return Name(str(thing)) if isinstance(thing, Name) else thing
