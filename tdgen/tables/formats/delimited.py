"""CSV and TSV files, whatever their encoding and delimiter."""

import codecs
import contextlib
import csv
import io
import re
from collections import Counter
from itertools import groupby

from tdgen.errors import TdgenError
from tdgen.locale import say, say_count
from tdgen.tables.formats.cells import EMPTY, MAX_FILE_BYTES, Row, Table, TableCell, check_extent
from tdgen.tables.formats.writing import unguard

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# On a tie the earlier wins: commas also stand inside numbers and names.
_DELIMITERS = "\t;,|"
_SAMPLE = 200_000
_LINES_PER_ROW = 10  # The most, on average, that cells with line breaks can explain.
_DECLARED = re.compile(r'"?sep=([^\r\n])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_QUOTED_FIELD = re.compile(r'(?<![^,;\t|\r\n]) ?"(?:[^"]|"")*+"')
_NOT_A_TABLE = re.compile(r"\s*(%PDF-|\{\\rtf|<(!doctype|html|\?xml|table|meta))", re.IGNORECASE)
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")
_ERROR = re.compile(r"#(#{2,}|N/A|[A-ZÉ/0]{3,10} ?[!?])|Err ?: ?5\d\d")


def read_delimited(source: str, data: bytes) -> Table:
    text = _decode(source, data).replace("\ufeff", "").rstrip("\x1a\x00")
    if _NOT_A_TABLE.match(text) or len(re.findall(r"[\x00-\x08]", text[:1000])) > 3:
        raise TdgenError(
            say("{source}: this is not a table. Save it as CSV, xlsx, xls or ods.", source=source)
        )
    declared = _DECLARED.match(text)
    delimiter = declared[1] if declared and declared[1] not in '" ' else _find_delimiter(text[:_SAMPLE])
    check_extent(source, max(text.count("\n"), text.count("\r")) // _LINES_PER_ROW, 1)
    lines = io.StringIO(text[declared.end() :] if declared else text, newline="").readlines()
    csv.field_size_limit(MAX_FILE_BYTES)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    rows: list[Row] = []
    problems = []
    start = width = 0
    for number, fields in enumerate(reader, 1):
        end = reader.line_num
        if end - start > 1 or end == len(lines):
            spanned = lines[start:end]
            _check_quotes(
                say("{source}, row {number}", source=source, number=number), spanned, fields, delimiter
            )
            if len(spanned) > 1 and rows and _are_rows(spanned, delimiter, len(rows[-1].cells)):
                problems.append(
                    say_count(
                        '{source}, row {number}: quotes (") join {n} lines that look like separate rows, '
                        "so they were read as one. Remove the quotes if they are a slip.",
                        len(spanned),
                        source=source,
                        number=number,
                    )
                )
        start = end
        if "".join(fields).strip():
            width = max(width, len(fields))
            check_extent(source, number, width)
            rows.append(Row(number, [_cell(field) if field else EMPTY for field in fields]))
    return Table(source, rows, delimiter, problems)


def _cell(text: str) -> TableCell:
    if text[0] in "#E" and _ERROR.fullmatch(text):
        return TableCell(text, "error")
    return TableCell(unguard(text) if text[0] == "'" else text)


def _check_quotes(place: str, lines: list[str], fields: list[str], delimiter: str) -> None:
    """A cell may run over several lines only between properly placed quotes."""
    if not any("\n" in field or "\r" in field for field in fields):
        return
    try:
        list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        raise TdgenError(
            say(
                '{place}: a quote (") is opened and not closed, which would swallow the rows after it. '
                "Close or remove it in a text editor.",
                place=place,
            )
        ) from None


def _are_rows(lines: list[str], delimiter: str, width: int) -> bool:
    return all(line.count(delimiter) >= max(1, width - 1) for line in lines if line.strip())


def _find_delimiter(sample: str) -> str:
    """The one that splits the longest run of lines, and most evenly."""
    lines = [line for line in re.split(r"[\r\n]+", _QUOTED_FIELD.sub("x", sample)) if line.strip()][:200]

    def score(delimiter: str) -> int:
        counts = [line.count(delimiter) for line in lines]
        longest_run = max((len(list(run)) for split, run in groupby(counts, bool) if split), default=0)
        return longest_run + max(Counter(filter(None, counts)).values(), default=0)

    return max(_DELIMITERS, key=score)


def _decode(source: str, data: bytes) -> str:
    wide = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None)
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if not wide and abs(even - odd) > len(data[:2000]) / 10:
        wide = "utf-16-be" if even > odd else "utf-16-le"
    if wide:
        try:
            return data.decode(wide)
        except UnicodeError:
            raise TdgenError(
                say("{source}: the text is damaged or cut short. Save it again as CSV.", source=source)
            ) from None
    try:
        text = data.decode("utf-8-sig")
    except UnicodeError:
        return _decode_legacy(data)
    if "Ã" in text or "Ø" in text:
        # UTF-8 that was once opened as cp1252 and saved again: "PrÃ©nom".
        with contextlib.suppress(UnicodeError):
            return text.encode("cp1252").decode()
    return text


def _decode_legacy(data: bytes) -> str:
    """Line by line, because a row typed in one editor may follow rows saved by another."""
    page = _code_page(data[: 5 * _SAMPLE])

    def decode(line: re.Match[str]) -> str:
        raw = line[0].encode("latin-1")
        text = raw.decode(errors="surrogateescape")
        if len(_STRAY_BYTE.findall(text)) > len(re.findall(r"[\x80-\ud7ff]", text)):
            return raw.decode(page, errors="replace")
        return _STRAY_BYTE.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode(page, "replace"), text)

    return re.sub(r"[\x80-\xff][^\r\n]*", decode, data.decode("latin-1"))


def _code_page(data: bytes) -> str:
    """Accents stand among ASCII letters, Arabic letters among themselves.

    Statistical detectors need more text than the single name that a short list may offer.
    """
    votes = 0
    for word in re.findall(r"[A-Za-z\u0621-\u0652]+", data.decode("cp1256")):
        if not word.isascii() and len(word) > 1:
            votes += -1 if re.search("[A-Za-z]", word) else 1
    if votes > 0:
        return "cp1256"
    if b"\xe9" not in data:
        # Excel's "CSV (Macintosh)" and "CSV (MS-DOS)", known by their é.
        for page in ("mac-roman", "cp850"):
            if re.search(b"[A-Za-z]" + "é".encode(page), data):
                return page
    return "cp1252"
