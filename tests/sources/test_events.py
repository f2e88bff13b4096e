import json
from contextlib import suppress
from datetime import UTC, datetime
from urllib.parse import urlencode
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reid_app.sources.events import BadEventError, parse_events
from tests import plate_events as sent
from tests.plate_events import SAMPLES, jpeg, multipart

ZONE = ZoneInfo("America/Sao_Paulo")
PASSED = datetime(2026, 3, 2, 11, 0, 5, 250_000, UTC).timestamp()


def parse(maker, body, content_type=""):
    return parse_events(maker, content_type, body, ZONE)


@pytest.mark.parametrize("maker", SAMPLES)
def test_every_format_says_the_same_however_it_is_wrapped(maker):
    body = SAMPLES[maker]
    forms = [
        ("", body),
        ("application/x-www-form-urlencoded", b"\xef\xbb\xbf" + body + b"\r\n\0"),
        ("", body.decode().encode("utf-16")),
        ("application/x-www-form-urlencoded", urlencode({"json": body}).encode()),
        multipart({"note": b"hello", "event": body}),
    ]
    for content_type, form in forms:
        (event,) = parse(maker, form, content_type)
        assert (event.time, event.plate.text, event.plate.confidence) == (PASSED, "ABC1D23", 0.96)
        assert (event.vehicle_type.object_class, event.colour) == ("truck", "white")


def test_the_cameras_own_samples(real_data):
    (event,) = parse("hikvision", (real_data / "events/hikvision-anpr.xml").read_bytes())
    assert event.time == datetime.fromisoformat("2024-01-19T11:17:19.654+08:00").timestamp()
    assert (event.plate.text, event.plate.character_confidences) == ("PECT600", (0.99,) * 7)
    (event,) = parse("axis", (real_data / "events/axis-lpv.json").read_bytes())
    assert (event.time, event.plate.text, event.track_id) == (1623405938.252, "RLE11684", "1144696")


@pytest.mark.parametrize(
    "time",
    ["2026-03-02T08:00:05.250-0300", "2026/03/02 08:00:05,25", "20260302T110005.25Z", PASSED],
)
def test_a_time_may_be_written_any_way_that_is_not_ambiguous(time):
    (event,) = parse("json", sent.own(time=time, plate_box=["1", 2, 3.5, 4]))
    assert (event.time, event.plate_box) == (PASSED, (1, 2, 3.5, 4))


def test_pictures_are_told_apart():
    plate, scene = jpeg(), jpeg(64, 48)
    cases = {
        "hikvision": multipart(
            {"anpr.xml": sent.hikvision(), "licensePlatePicture.jpg": plate}
            | {"detectionPicture.jpg": scene}
        ),
        "dahua": ("", sent.dahua(NormalPic=scene, CutoutPic=plate)),
        "platerecognizer": multipart(
            {"json": sent.plate_recognizer(), "upload": scene, "plate_img": plate}
        ),
        "json": multipart({"event": sent.own(), "plate_picture": plate, "picture": scene}),
    }
    for maker, (content_type, body) in cases.items():
        (event,) = parse(maker, body, content_type)
        assert (event.picture, event.plate_picture) == (scene, plate), maker


def test_heartbeats_no_reads_and_several_vehicles():
    beat = b"<EventNotificationAlert><eventType>heartBeat</eventType></EventNotificationAlert>"
    assert parse("hikvision", beat) == parse("dahua", b'{"Active": "keepAlive"}') == []
    assert parse("hikvision", sent.hikvision("unknown"))[0].plate is None
    assert parse("dahua", sent.dahua("Sem Placa"))[0].plate is None
    events = parse("platerecognizer", sent.plate_recognizer("AAA1111", "BBB2222"))
    assert [event.plate.text for event in events] == ["AAA1111", "BBB2222"]
    assert events[0].plate.runners_up == (("ZZ11", pytest.approx(0.04)),)


@pytest.mark.parametrize(
    ("maker", "body", "cause"),
    [
        ("hikvision", b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "no DTD or entity"),
        ("hikvision", b"<a>" + b" " * 300_000 + b"</a>", "256 kB"),
        ("hikvision", SAMPLES["axis"], "not valid XML"),
        ("dahua", SAMPLES["axis"], "no Picture"),
        ("axis", SAMPLES["dahua"], "no capture_timestamp"),
        ("platerecognizer", b"[" * 40_000, "not valid JSON"),
        ("json", b"[" + b"1," * 60_000 + b"1]", "50000 values"),
        ("json", b"[" + b"{}," * 100 + b"{}]", "100 events"),
        ("json", sent.own(plat="ABC1234"), "unknown key 'plat'"),
        ("json", sent.own(time="02/03/2026 08:00"), "not a time"),
        ("json", sent.own(colour="plaid"), "unknown colour"),
        ("json", sent.own(picture="a-picture.jpg"), "in base64"),
        ("json", sent.own(plate_box=[5, 5, 1, 1]), "plate_box"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_names_its_cause(maker, body, cause):
    with pytest.raises(BadEventError, match=cause):
        parse(maker, body)


def assert_read_or_refused(maker, body, content_type=""):
    with suppress(BadEventError):
        for event in parse(maker, body, content_type):
            assert 1989 < datetime.fromtimestamp(event.time, UTC).year < 2101
            assert (event.ref + event.track_id + event.event_id).isprintable()
            if event.plate:
                assert 0 < len(event.plate.text) <= 16
                assert 0 <= (event.plate.confidence or 0) <= 1


@settings(max_examples=400)
@given(
    st.sampled_from(sorted(SAMPLES)),
    st.booleans(),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), st.binary(max_size=6)), max_size=4),
)
def test_damaged_bytes_are_read_or_refused(maker, has_parts, edits):
    parts = {"event": SAMPLES[maker], "picture": jpeg(8, 8)[:60]}
    content_type, body = multipart(parts) if has_parts else ("", SAMPLES[maker])
    for place, length, inserted in edits:
        start = int(place * len(body))
        body = body[:start] + inserted + body[start + length :]
    assert_read_or_refused(maker, body, content_type)


ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(st.characters(), max_size=20),
    lambda inner: (
        st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=4), inner, max_size=2)
    ),
    max_leaves=4,
)


def slots(value):
    for key in list(value) if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from slots(value[key])


@settings(max_examples=400)
@given(st.sampled_from(["dahua", "axis", "platerecognizer", "json"]), st.integers(0, 99), ANY_JSON)
def test_any_value_in_any_field_is_read_or_refused(maker, place, value):
    own = sent.own(id="1", plate_box=[1, 2, 3, 4], picture="")
    document = json.loads(own if maker == "json" else SAMPLES[maker])
    places = list(slots(document))
    owner, key = places[place % len(places)]
    owner[key] = value
    assert_read_or_refused(maker, json.dumps(document).encode())


@settings(max_examples=150)
@given(st.text(st.characters(max_codepoint=255), max_size=30))
def test_any_content_type_is_read_or_refused(rest):
    assert_read_or_refused("json", multipart({"event": sent.own()})[1], f"multipart/x; {rest}")
