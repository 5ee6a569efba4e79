from datetime import UTC, datetime, timedelta, timezone

import pytest

from tdgen.tables.times import looks_like_date, read_times

ZONE = timezone(timedelta(hours=1))


@pytest.mark.parametrize(
    "text",
    [
        "12 mars 2026  14:05",
        "jeudi 12 mars 2026, 14:05",
        "le 12 mars 2026 à 14h05",
        "Thursday, 12 March 2026, 2:05 PM",
        "March 12th, 2026 2:05 p.m.",
        "12-Mar-26 14:05",
        "12/03/2026 14:05:00",
        "12.03.26 14:05",
        "2026/03/12 2:05:00\u202fPM UTC+1",
        "2026/03/12 8:05:00 AM GMT-5",
        "2026-03-12T13:05:00.000Z",
        "2026-03-12 18:35:00+05:30",
        "2026-03-12 15:05 CEST",
        "46093,5868055556",
    ],
)
def test_one_instant(text):
    assert read_times([text], ZONE, french=True) == ([datetime(2026, 3, 12, 13, 5, tzinfo=UTC)], None)


def test_noon_and_midnight():
    values, _ = read_times(["2026/08/01 12:05 AM", "1er août 2026 12:05 PM"], ZONE, french=True)
    assert [(time.month, time.day, time.hour) for time in values] == [(8, 1, 0), (8, 1, 12)]


@pytest.mark.parametrize(
    ("texts", "french", "month", "assumed"),
    [
        (["03/12/2026", "03/25/2026"], True, 3, None),
        (["03/12/2026", "25/12/2026"], False, 12, None),
        (["03/12/2026"], False, 12, "day/month"),
        (["3/12/26 14:05"], False, 3, "month/day"),
        (["03/03/2026"], False, 3, None),
        (["03/12/2026", "25/12/2026", "03/25/2026"], True, 12, "day/month"),
    ],
)
def test_order_is_decided_for_the_column(texts, french, month, assumed):
    times = read_times(texts, ZONE, french=french)
    assert (times.values[0].month, times.assumed) == (month, assumed)


@pytest.mark.parametrize(
    "text", ["", "hier", "31/02/2026", "12/03/2026 25:00", "2026-03-12 14:05 XYZ", "14:05"]
)
def test_unreadable(text):
    assert read_times([text], ZONE, french=True).values == [None]


def test_numbers_that_excel_saved_as_dates():
    dates = ["03-mai", "5-Mar", "janv-73", "03/05/2026", "3.5.2026", "2026-05-03", "12:30:00"]
    others = ["1/2", "73,5", "3 bar", "1.250.000", "mai", "2-4-1-3", "1-2-3", "12 mCE"]
    assert [text for text in dates + others if looks_like_date(text)] == dates
