"""The first pass of `workbook_details`, for the binary xls format: records in a compound file."""

import struct
from collections.abc import Iterator, Sequence

from tdgen.tables.formats.workbook_details import BUILT_IN_FORMATS, Mark, WorkbookDetails, format_mark

_BEGIN, _SHEET, _FORMAT, _STYLE, _PASSWORD = 0x809, 0x85, 0x41E, 0xE0, 0x2F
_FORMULA, _BOOLEAN_OR_ERROR, _NUMBERS, _MERGES = 0x06, 0x205, 0xBD, 0xE5
_CELLS = {_FORMULA, _BOOLEAN_OR_ERROR, 0x203, 0x204, 0x27E, 0xFD}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM = 4096


def xls_details(source: str, data: bytes) -> WorkbookDetails:
    details = WorkbookDetails(source)
    sheets: dict[int, str] = {}
    codes = dict(BUILT_IN_FORMATS)
    styles: dict[int, Mark | None] = {}
    for offset, kind, body in _records(_workbook_stream(data)):
        if kind == _PASSWORD:
            raise ValueError("encrypted")
        if kind == _SHEET:
            sheets[struct.unpack_from("<I", body)[0]] = _text(body[7:], body[6])
        elif kind == _BEGIN and offset in sheets:
            details.begin(sheets[offset])
        elif kind == _FORMAT:
            number, length = struct.unpack_from("<HH", body)
            codes[number] = _text(body[4:], length)
        elif kind == _STYLE:
            styles[len(styles)] = format_mark(codes.get(struct.unpack_from("<H", body, 2)[0], ""))
        elif kind == _NUMBERS:
            row, first = struct.unpack_from("<HH", body)
            for column, (style, _) in enumerate(struct.iter_unpack("<HI", body[4:-2]), first):
                details.filled(row, column, styles.get(style))
        elif kind == _MERGES:
            for top, bottom, left, right in struct.iter_unpack("<HHHH", body[2:]):
                details.merged(top, left, bottom - top + 1, right - left + 1)
        elif kind in _CELLS:
            row, column, style = struct.unpack_from("<HHH", body)
            mark = styles.get(style)
            if kind == _BOOLEAN_OR_ERROR and body[7]:
                mark = Mark("error", _ERRORS.get(body[6], "#ERROR"))
            elif kind == _FORMULA and body[12:14] == b"\xff\xff" and body[6] == 2:
                mark = Mark("error", _ERRORS.get(body[8], "#ERROR"))
            details.filled(row, column, mark)
    return details


def _text(body: bytes, length: int) -> str:
    wide = body[:1] == b"\x01"
    return body[1:].decode("utf-16-le" if wide else "latin-1", errors="replace")[:length]


def _records(stream: bytes) -> Iterator[tuple[int, int, bytes]]:
    offset = 0
    while offset + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, offset)
        yield offset, kind, stream[offset + 4 : offset + 4 + length]
        offset += 4 + length


def _workbook_stream(data: bytes) -> bytes:
    size = {9: 512, 12: 4096}[data[30]]
    sectors = [data[start : start + size] for start in range(size, len(data), size)]
    directory_start, _, _, small_table_start, _, more, more_count = _numbers(data[48:76])
    table_sectors = list(_numbers(data[76:512]))
    for _ in range(min(more_count, len(sectors))):
        *listed, more = _numbers(sectors[more])
        table_sectors += listed
    table = _numbers(
        b"".join(sectors[index] for index in table_sectors[: len(sectors)] if index < _LAST_SECTOR)
    )
    directory = _chain(sectors, table, directory_start)
    for entry in range(0, len(directory), 128):
        name = directory[entry : entry + 64].decode("utf-16-le", errors="replace").partition("\0")[0]
        if name.lower() in ("workbook", "book"):
            start, length = _numbers(directory[entry + 116 : entry + 124])
            if length < _SMALL_STREAM:
                small = _chain(sectors, table, _numbers(directory[116:120])[0])
                table = _numbers(_chain(sectors, table, small_table_start))
                sectors = [small[at : at + 64] for at in range(0, len(small), 64)]
            return _chain(sectors, table, start)[:length]
    raise ValueError("no workbook in the file")


def _numbers(data: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)


def _chain(sectors: Sequence[bytes], following: Sequence[int], index: int) -> bytes:
    parts: list[bytes] = []
    while index < _LAST_SECTOR:
        if len(parts) > len(sectors):
            raise ValueError("the sectors form a loop")
        parts.append(sectors[index])
        index = following[index]
    return b"".join(parts)
