"""Compiling many documents in one TeX run, and cutting the result apart."""

import errno
import io
import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pikepdf

from tdgen.errors import TdgenError
from tdgen.files import explain_os_error
from tdgen.locale import say
from tdgen.render.latex.documents import Document
from tdgen.render.latex.engine import run_engine
from tdgen.render.latex.logo import add_logo

_END = r"\clearpage\typeout{TDGEN-END \the\numexpr\value{page}-1\relax}\setcounter{page}{1}"
_END_IN_LOG = re.compile(r"TDGEN-END (\d+)")
_FLAW = re.compile(r"^(Overfull \\[hv]box \((?!0\.)[^)]*\)|Missing character: .*)", re.MULTILINE)


@dataclass(frozen=True)
class Compiled:
    pdf: bytes | None
    error: str = ""
    flaws: Sequence[str] = ()
    """Lines that stick out of the page, and characters that did not print."""


def compile_documents(documents: Sequence[Document], engine: Path) -> list[Compiled]:
    """They must share a preamble. One that fails gets its error, and the others their PDF."""
    results: list[Compiled] = []
    while len(results) < len(documents):
        rest = documents[len(results) :]
        pdf, log = _run(rest, engine)
        if pdf:
            return results + _split(pdf, log, rest)
        # The log tells which one stopped TeX; those before it need a run of their own.
        sound = min(len(_END_IN_LOG.findall(log)), len(rest) - 1)
        results += [*compile_documents(rest[:sound], engine), Compiled(None, _cause(log))]
    return results


def _run(documents: Sequence[Document], engine: Path) -> tuple[bytes | None, str]:
    body = "\n".join(f"\\begingroup\n{document.body}\n{_END}\\endgroup" for document in documents)
    try:
        with tempfile.TemporaryDirectory(prefix="tdgen-") as folder:
            source = Path(folder, "batch.tex")
            source.write_text(Document(documents[0].preamble, body).source, encoding="utf-8")
            for name, picture in {k: its for one in documents for k, its in one.pictures.items()}.items():
                Path(folder, name).write_bytes(picture)
            made, log = run_engine(engine, source)
            if not made and ("No space left" in log or "fwrite() failed" in log):
                raise OSError(errno.ENOSPC, "")
            if not made and "TDGEN-BEGIN" not in log:
                raise TdgenError(
                    say(
                        "{engine} cannot start our documents: {cause}. Install the missing TeX package, "
                        'or use tex = "embedded".',
                        engine=engine,
                        cause=_cause(log),
                    )
                )
            return source.with_suffix(".pdf").read_bytes() if made else None, log
    except OSError as error:
        raise explain_os_error(error, tempfile.gettempdir()) from error


def _cause(log: str) -> str:
    message = re.search(r"^! ?(.*)", log, re.MULTILINE)
    place = re.search(r"^(?:<argument>|l\.\d+) (.*)", log, re.MULTILINE)
    cause = message[1].rstrip(". ") if message else log.strip()[-200:] or say("pdfLaTeX stopped")
    return say("{cause}, near '{place}'", cause=cause, place=place[1].strip()[-70:]) if place else cause


def _split(pdf: bytes, log: str, documents: Sequence[Document]) -> list[Compiled]:
    pieces = _END_IN_LOG.split(log)
    results, start = [], 0
    with pikepdf.open(io.BytesIO(pdf)) as whole:
        pages = list(whole.pages)
        for document, its_log, count in zip(documents, pieces[::2], map(int, pieces[1::2]), strict=False):
            with pikepdf.new() as one:
                one.pages.extend(pages[start : start + count])
                if document.logo:
                    add_logo(one, document.logo)
                results.append(Compiled(saved(one), flaws=_FLAW.findall(its_log)))
            start += count
    return results


def last_pages(pdf: bytes, count: int) -> bytes:
    with pikepdf.open(io.BytesIO(pdf)) as whole:
        del whole.pages[:-count]
        return saved(whole)


def saved(pdf: pikepdf.Pdf) -> bytes:
    """The same bytes for the same pages."""
    buffer = io.BytesIO()
    pdf.save(
        buffer,
        deterministic_id=True,
        fix_metadata_version=False,
        stream_decode_level=pikepdf.StreamDecodeLevel.none,
        object_stream_mode=pikepdf.ObjectStreamMode.generate,
    )
    return buffer.getvalue()
