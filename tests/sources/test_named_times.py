from datetime import UTC, datetime, timedelta
from pathlib import PurePosixPath as Path
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reid_app.config.site import Site
from reid_app.sources.named_times import time_in_path, times_in_paths, writes_month_first

BRAZIL = ZoneInfo("America/Sao_Paulo")
TIMES = st.integers(1_600_000_000, 1_990_000_000).map(lambda at: datetime.fromtimestamp(at, BRAZIL))


@pytest.mark.parametrize(
    "path",
    [
        "gate_2026-03-02_08-00-05.mp4",
        "ch01_20260302080005.ts",
        "NVR_ch1_main_20260302080005_20260302090000.dav",
        "192.168.1.64_01_20260302080005123.mp4",
        "VID_20260302_080005123.mp4",
        "2026-03-02 08.00.05.mkv",
        "20260302T110005Z.mp4",
        "2026-03-02T08-00-05-03:00.mp4",
        "Gate 1a2b - 2026-03-02 - 08.00.05-0300.mp4",
        "Gate - 2026-03-02 - 12.00.05+0100.mp4",
        "Gate - 3-2-2026, 8.00.05am.mp4",
        "G4 Bullet 3-2-2026, 7.00.05 AM GMT-4 - 3-2-2026, 7.05.00 AM GMT-4.mp4",
        "Screen Recording 2026-03-02 at 8.00.05\u202fAM.mov",
        "PXL_20260302_110005123.TS.mp4",
        "RecM01_20260302_080005_080100_6D28808_1A468F9.mp4",
        "20260302_080005-0001.mp4",
        "20260302_080005-080100.mp4",
        "2026_0302_080005_001F.MP4",
        "REC_260302_080005.mp4",
        "portão 02-03-2026 08h00m05s.avi",
        "cam 1 02032026_080005.avi",
        "02Mar2026_08-00-05.mp4",
        "2 de março de 2026 08.00.05.mp4",
        "Mar 2, 2026 8.00.05 AM.mp4",
        "front-1772449205.mp4",
        "1772449205000.mp4",
        "2026-03-02/08.00.05-08.10.09[M][0@0][0].dav",
        "card/2026-03-02/001/dav/08/08.00.05-08.00.09[R][0@0][0].dav",
        "2026-03-02/001/jpg/08/00/05[M][0@0][0].jpg",
        "2025-12-31/2026/03/02/cam1_080005.mp4",
        "20260302/08-00-05.mp4",
        "02-03-2026/080005.mp4",
        "2026030208/00M05S.mp4",
        "2026Y03M02D08H/00M05S60.mp4",
        "recordings/2026-03-02/11/gate/00.05.mp4",
    ],
)
def test_makers_spellings(path):
    named = time_in_path(Path(path), BRAZIL)
    assert named.time.replace(microsecond=0) == datetime(2026, 3, 2, 11, 0, 5, tzinfo=UTC)
    assert named.has_seconds


@pytest.mark.parametrize(
    "path",
    [
        "front.mp4",
        "20261399999999.mp4",
        "2026-03-02.mp4",
        "08.00.05.mp4",
        "151020_151030.mp4",
        "2026-03-02/MOV_0001.mp4",
        "2026-03-02/000001.mp4",
        "2026-03-02/GH010042.MP4",
        "2026-03-02_08-00-05/front.mp4",
        "2026-03-02_001.mp4",
        "ch01_00010000012000000.mp4",
        "00001.06592.mp4",
    ],
)
def test_names_without_a_time(path):
    assert time_in_path(Path(path), UTC) is None


@given(
    TIMES,
    st.sampled_from(["", "cam_", "ch01_", "Rua 7 - ", "2_"]),
    st.sampled_from(["%Y%m%d", "%Y-%m-%d", "%Y_%m_%d", "%d-%m-%Y", "%d.%m.%Y", "%d%b%Y"]),
    st.sampled_from(["_", " ", "T", " - ", " at ", "/"]),
    st.sampled_from(["%H-%M-%S", "%H.%M.%S", "%Hh%Mm%Ss", "%I.%M.%S %p", "%H.%M.%S%z"]),
    st.sampled_from(["", "_main", " (2)", "[M][0@0][0]"]),
)
def test_any_time_survives_any_spelling(time, prefix, day, between, clock, suffix):
    path = Path(prefix + time.strftime(day + between + clock) + suffix + ".mp4")
    assert time_in_path(path, BRAZIL).time == time


@given(st.text("0123456789-_./ :+TZhmapGMT٣²", max_size=40))
def test_no_name_breaks_it(name):
    named = time_in_path(Path(f"2026-03-02/{name}.mp4"), BRAZIL)
    assert named is None or 2000 <= named.time.year < 2100


@given(TIMES, st.booleans())
def test_a_folders_dates_are_read_in_the_order_that_keeps_them_together(first, month_first):
    times = [first + timedelta(days=days) for days in range(3)]
    paths = [Path(f"{time:%m-%d-%Y %H.%M.%S}.mp4") for time in times]
    assert [named.time for named in times_in_paths(paths, BRAZIL, month_first)] == times


@pytest.mark.parametrize(
    ("region", "zone", "month"),
    [("br", "UTC", 3), ("us", "UTC", 2), ("any", "America/Chicago", 2), ("any", "UTC", 3)],
)
def test_the_region_settles_day_and_month(region, zone, month):
    site = Site(cameras={"a": {}}, timezone=zone, plates={"region": region})
    named = time_in_path(Path("02-03-2026 08.00.05.mp4"), UTC, writes_month_first(site))
    assert (named.time.month, named.is_ambiguous) == (month, True)
