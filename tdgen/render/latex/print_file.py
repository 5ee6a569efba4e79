"""Joining the sheets into one file to print on both sides."""

import hashlib
import io
from collections.abc import Iterable
from pathlib import Path

import pikepdf
from pikepdf import Dictionary, Name

from tdgen.errors import TdgenError
from tdgen.render.latex.pdf import saved


def joined_for_printing(sheets: Iterable[Path]) -> bytes:
    """Each sheet starts on a front side. A font that several sheets embed is stored once."""
    fonts: dict[bytes, pikepdf.Object] = {}
    with pikepdf.new() as book:
        pages = []
        for path in sheets:
            try:
                with pikepdf.open(io.BytesIO(path.read_bytes())) as sheet:
                    known: dict[tuple[int, int], pikepdf.Object] = {}
                    pages += [_page(book, page.obj, fonts, known) for page in sheet.pages]
            except pikepdf.PdfError:
                raise TdgenError(f"{path}: the file is damaged. Delete it and generate again.") from None
            if len(pages) % 2:
                blank = Dictionary(Type=Name.Page, MediaBox=pages[-1].MediaBox, Resources=Dictionary())
                pages.append(book.make_indirect(blank))
        # Appending page by page renumbers the tree each time.
        tree = book.Root.Pages
        for page in pages:
            page.Parent = tree
        tree.Kids, tree.Count = pikepdf.Array(pages), len(pages)
        return saved(book)


def _page(
    book: pikepdf.Pdf,
    page: pikepdf.Object,
    fonts: dict[bytes, pikepdf.Object],
    known: dict[tuple[int, int], pikepdf.Object],
) -> pikepdf.Object:
    """Our pages hold text and drawing operators only, so fonts are their only resources."""
    used = {}
    for name, font in page.Resources.Font.items():
        if font.objgen not in known:
            program = font.FontDescriptor.FontFile.read_raw_bytes()
            shape = (font.Widths.unparse(True), font.get("/Encoding", Name.Own).unparse(True))
            key = hashlib.sha1(b"".join([program, *shape]), usedforsecurity=False).digest()
            if key not in fonts:
                fonts[key] = _copy(book, font)
            known[font.objgen] = fonts[key]
        used[name] = known[font.objgen]
    resources = Dictionary(Font=Dictionary(used))
    contents, box = _copy(book, page.Contents), [float(side) for side in page.MediaBox.as_list()]
    return book.make_indirect(
        Dictionary(Type=Name.Page, MediaBox=box, Resources=resources, Contents=contents)
    )


def _copy(book: pikepdf.Pdf, thing: pikepdf.Object) -> pikepdf.Object:
    """A copy that no longer needs its file: a class of thousands cannot all stay open."""
    if isinstance(thing, pikepdf.Stream):
        stream = pikepdf.Stream(book, thing.read_raw_bytes())
        for key, value in thing.stream_dict.items():
            if key != "/Length":
                stream[key] = _copy(book, value)
        return stream
    if isinstance(thing, Dictionary):
        return book.make_indirect(Dictionary({key: _copy(book, value) for key, value in thing.items()}))
    if isinstance(thing, pikepdf.Array):
        return pikepdf.Array([_copy(book, item) for item in thing.as_list()])
    # Most releases of pikepdf tie even a name to its file.
    return Name(str(thing)) if isinstance(thing, Name) else thing
