from contextlib import suppress
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.sources.logs.clocks import to_utc
from reid_app.sources.logs.times import date_orders, join_date_and_time, parse_time

BERLIN = ZoneInfo("Europe/Berlin")
CLOCKS_GO_BACK = datetime(2025, 10, 26, 1, tzinfo=UTC)
CLOCKS_GO_FORWARD = datetime(2025, 3, 30, 1, tzinfo=UTC)


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("2026-03-02T20:04:05.250-03:00", "2026-03-02T20:04:05.250-03:00"),
        ("2026-03-02 20:04:05,25 GMT-3", "2026-03-02T20:04:05.250-03:00"),
        ("2026/3/2 20:04", "2026-03-02T20:04"),
        ("02/03/26 - 20h04", "2026-03-02T20:04"),
        ("20:04:05 02.03.2026", "2026-03-02T20:04:05"),
        ("2/3/2026, 8:04:05 p. m.", "2026-03-02T20:04:05"),
        ("2/3/2026 12:04:05 AM", "2026-03-02T00:04:05"),
        ("2 de fevereiro de 2026 às 20:04:05", "2026-02-02T20:04:05"),
        ("Mon, 02 Mar 2026 20:04:05 +0530", "2026-03-02T20:04:05+05:30"),
        ("Mon Mar  2 20:04:05 2026", "2026-03-02T20:04:05"),
        ("20260302200405250", "2026-03-02T20:04:05.250"),
        ("20260302T200405Z", "2026-03-02T20:04:05Z"),
        ("2026-03-02_20-04-05", "2026-03-02T20:04:05"),
        ("1772481845,25", "2026-03-02T20:04:05.250Z"),
        ("1772481845250", "2026-03-02T20:04:05.250Z"),
        ("1.772.481.845", "2026-03-02T20:04:05Z"),
        ("46083.75", "2026-03-02T18:00"),
    ],
)
def test_ways_to_write_a_time(cell, expected):
    assert parse_time(cell, "dmy") == datetime.fromisoformat(expected)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("", "empty"),
        ("08:00:00", "--column date="),
        ("1,77248E+09", "rounded"),
        ("2026-03-02", "time of day"),
        ("2026-02-30 08:00:00", "not a date"),
        ("2026-03-02 25:00:00", "not a date"),
        ("2026-03-02 08:00:0", "not a date"),
        ("2026-03-02 08:00:00 EST", "not a date"),
        ("1970-01-01 00:00:09", "not a date"),
        ("12.5", "not a date"),
    ],
)
def test_what_is_no_time_is_refused(cell, cause):
    with pytest.raises(ValueError, match=cause):
        parse_time(cell)


@given(
    st.integers(10**9, 3 * 10**9),
    st.sampled_from(
        [
            ("%d/%m/%Y %H:%M:%S%z", "dmy"),
            ("%m/%d/%y %I:%M:%S %p UTC", "mdy"),
            ("%y-%m-%d %H:%M:%SZ", "ymd"),
            ("%d-%b-%Y %H:%M:%S GMT", "mdy"),
        ]
    ),
)
def test_a_written_time_is_read_back(seconds, style):
    layout, order = style
    moment = datetime.fromtimestamp(seconds, UTC)
    assert parse_time(moment.strftime(layout), order) == moment


@given(st.text("0123456789/-:., TZ+apm", max_size=30) | st.text(max_size=30))
def test_any_text_is_a_time_in_living_memory_or_is_refused(cell):
    with suppress(ValueError):
        assert 1990 <= parse_time(cell, "dmy").year < 2100


@pytest.mark.parametrize(
    ("day", "clock"),
    [
        ("02/03/2026", "18:00:00"),
        ("2026-03-02 00:00:00", "1899-12-30 18:00:00"),
        ("46083", "0,75"),
        ("20260302", "180000"),
        ("segunda", "2026-03-02 18:00"),
    ],
)
def test_a_date_column_joins_a_time_column(day, clock):
    assert str(parse_time(join_date_and_time(day, clock), "dmy")) == "2026-03-02 18:00:00"


@pytest.mark.parametrize(
    ("days", "orders"),
    [
        (["02/03/2026"], ["dmy", "mdy"]),
        (["02/03/2026", "13/03/2026"], ["dmy"]),
        (["03/13/26"], ["mdy"]),
        (["13/03/26"], ["dmy"]),
        (["03/03/2026", "2026-04-05"], ["dmy"]),
        (["25-03-14"], ["dmy", "ymd"]),
        (["13/03/2026", "03/14/2026"], []),
    ],
)
def test_the_dates_together_settle_their_order(days, orders):
    assert date_orders(days) == orders


def around(change, minutes):
    moments = [change + timedelta(minutes=minute) for minute in minutes]
    local = [moment.astimezone(BERLIN).replace(tzinfo=None, fold=0) for moment in moments]
    return local, [moment.timestamp() for moment in moments]


@pytest.mark.parametrize("change", [CLOCKS_GO_BACK, CLOCKS_GO_FORWARD])
@pytest.mark.parametrize(
    ("minutes", "cameras"),
    [
        ([-90, -50, -10, -11, 5, 40, 90], "abababa"),
        ([90, 40, 5, -10, -50, -90], "ababab"),
        ([-90, -10, 5, 90, -80, -8, 7, 80], "aaaabbbb"),
        ([-10, 5, -8, 7], "aabb"),
        ([-1, 1], "ab"),
    ],
    ids=["oldest first", "newest first", "by camera", "only that hour", "one vehicle"],
)
def test_local_times_across_a_change_of_clocks(change, minutes, cameras):
    local, expected = around(change, minutes)
    timeline = to_utc(local, cameras, BERLIN)
    assert (timeline.times, timeline.skipped, timeline.doubtful) == (expected, [], [])


def test_a_repeated_hour_with_no_step_back_is_in_doubt():
    local, expected = around(CLOCKS_GO_BACK, [-90, -30, 90])
    timeline = to_utc(local, "aaa", BERLIN)
    assert (timeline.times, timeline.doubtful) == (expected, [1])
