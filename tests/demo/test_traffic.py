import re
from collections import Counter
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from reid_app.demo.cameras import FRONT, REAR, VIEW_M
from reid_app.demo.traffic import MIN_SECONDS, plan_traffic

seeds = st.integers(0, 10**6)
roads = st.builds(plan_traffic, st.floats(MIN_SECONDS, 300), seeds, st.floats(0, 1))


def of_case(vehicles, case):
    return [vehicle for vehicle in vehicles if vehicle.case == case]


def test_the_seed_alone_decides_the_traffic():
    assert plan_traffic(40, 3, 0.25) == plan_traffic(40, 3, 0.25)
    assert plan_traffic(40, 3, 0.25) != plan_traffic(40, 4, 0.25)


@given(seeds)
def test_the_default_road_has_every_case_and_plates_in_brazilian_patterns(seed):
    vehicles = plan_traffic(40, seed, 0.25)
    staged = {"muddy-plate", "no-front-plate", "twin", "overtakes", "turns-off", "joins"}
    assert staged <= {vehicle.case for vehicle in vehicles}
    assert all(re.fullmatch(r"[A-Z]{3}\d[A-J\d]\d\d", vehicle.plate) for vehicle in vehicles)


@given(roads)
def test_twins_differ_only_in_their_plates(vehicles):
    twins = of_case(vehicles, "twin")
    assert twins
    for one, other in zip(twins[::2], twins[1::2], strict=True):
        assert (one.shape, one.colour, one.design) == (other.shape, other.colour, other.design)
        assert one.plate != other.plate


@given(roads)
def test_an_overtake_changes_the_order_between_the_cameras(vehicles):
    before, after = FRONT.position[0] - 30, REAR.position[0] + 30
    pairs = zip(of_case(vehicles, "overtaken"), of_case(vehicles, "overtakes"), strict=True)
    for slow, fast in pairs:
        assert slow.seconds_at(before) < fast.seconds_at(before)
        assert slow.seconds_at(after) > fast.seconds_at(after)


@given(roads)
def test_nobody_drives_into_the_vehicle_ahead(vehicles):
    for lane in (0, 1):
        for leader, follower in pairwise(each for each in vehicles if each.lane == lane):
            for x in (FRONT.position[0] - VIEW_M[1], REAR.position[0] + VIEW_M[1]):
                seconds = leader.seconds_at(x)
                assert follower.x_at(seconds) < x - leader.length_m


@given(seeds)
def test_half_the_plates_of_a_long_road_can_be_hidden(seed):
    cases = Counter(vehicle.case for vehicle in plan_traffic(300, seed, 0.5))
    assert cases["muddy-plate"] + cases["no-front-plate"] == round(cases.total() / 2)
