from pathlib import Path

import pytest

from reid_app.config.links import named_links
from reid_app.config.loading import parse_site
from reid_app.errors import InputError


def links(*settings):
    roads = [{"from": "a", "to": "b", **each} for each in settings]
    content = {"cameras": {"a": {}, "b": {}}, "links": roads}
    return parse_site(content, folder=Path.cwd(), origin="site.toml").links


def test_speeds_and_a_distance_give_the_window():
    (link,) = links({"distance_m": 1000, "min_kmh": 20, "max_kmh": 120})
    assert (link.min_seconds, link.max_seconds) == pytest.approx((30, 180))


def test_links_between_the_same_cameras_get_their_own_names():
    window = {"min_seconds": 1, "max_seconds": 9}
    assert list(named_links(links(window, window))) == ["a -> b", "a -> b (2)"]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"min_kmh": 20, "max_kmh": 120}, "max_kmh needs distance_m"),
        ({"distance_m": 9, "min_kmh": 0, "min_seconds": 1}, "must be over 0"),
        ({"distance_m": 9, "min_kmh": 90, "max_kmh": 20}, r"min_kmh \(90\) is over max_kmh"),
        ({"distance_m": 9, "max_kmh": 90, "min_seconds": 1}, "min_seconds or max_kmh, not both"),
        ({"min_seconds": 1, "max_seconds": 9, "to_direction": "north"}, "to_direction"),
        ({"min_seconds": 1, "max_seconds": 1e300}, "max_seconds"),
    ],
)
def test_a_bad_link_is_refused_with_its_cause(settings, message):
    with pytest.raises(InputError, match=message):
        links(settings)
