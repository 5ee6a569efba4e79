"""The four ArUco marks by which a scanner finds a page, and which way up it is."""

from collections.abc import Iterator

from tdgen.paper.layout import CornerMark, Rect

DICTIONARY = "DICT_4X4_50"
"""OpenCV's name for the family. Printing needs only the patterns, by id, where # is black."""
_PATTERNS = (
    ("######", "#.#..#", "##.#.#", "###..#", "###.##", "######"),
    ("######", "######", "#....#", "#.##.#", "#.#.##", "######"),
    ("######", "###..#", "###..#", "###.##", "#..#.#", "######"),
    ("######", "#.##.#", "#.##.#", "##.###", "##..##", "######"),
)
_SIDE = 9.0
_MARGIN = 8.0
"""Office printers leave up to 6.4 mm blank."""


def corner_marks(page_width: float, page_height: float) -> tuple[CornerMark, ...]:
    """Clockwise from the top left."""
    right, bottom = page_width - _MARGIN - _SIDE, page_height - _MARGIN - _SIDE
    places = ((_MARGIN, _MARGIN), (right, _MARGIN), (right, bottom), (_MARGIN, bottom))
    return tuple(CornerMark(number, Rect(x, y, _SIDE, _SIDE)) for number, (x, y) in enumerate(places))


def black_squares(mark: CornerMark) -> Iterator[Rect]:
    pattern = _PATTERNS[mark.id]
    side = mark.box.width / len(pattern)
    for row, line in enumerate(pattern):
        for column, square in enumerate(line):
            if square == "#":
                yield Rect(mark.box.x + column * side, mark.box.y + row * side, side, side)
