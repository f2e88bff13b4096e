"""Who drives down the road, when, and what makes each of them hard to match."""

from dataclasses import dataclass, replace
from string import ascii_uppercase, digits
from typing import Literal, TypeAlias

import numpy as np

from reid_app.demo.bodies import BODIES, MOTORCYCLE_LENGTH_M
from reid_app.demo.cameras import FRONT, REAR, VIEW_M, RoadCamera
from reid_app.records import Floats, ObjectClass

Case: TypeAlias = Literal[
    "plain", "muddy-plate", "no-front-plate", "twin", "overtaken", "overtakes", "turns-off", "joins"
]

LANE_WIDTH_M = 3.3
MIN_SECONDS = 25.0  # room for each of the staged cases
PAINTS = {
    "white": (236, 236, 233),
    "silver": (172, 175, 180),
    "grey": (98, 101, 106),
    "black": (24, 25, 28),
    "red": (168, 24, 28),
    "blue": (30, 66, 138),
    "beige": (176, 160, 130),
    "green": (38, 88, 64),
    "yellow": (226, 180, 36),
}
# Mostly white, silver, grey and black, as on a real road: colour alone must not be enough.
_PAINT_SHARES = (0.24, 0.18, 0.15, 0.15, 0.12, 0.08, 0.04, 0.02, 0.02)
_CARS = ("hatchback",) * 4 + ("sedan",) * 3 + ("suv",) * 3 + ("pickup",) * 2
_FLEET = (*_CARS, "van", "box truck", "bus", "motorcycle")
_HEAVY = ("box truck", "bus")
_CLASSES: dict[str, ObjectClass] = {"box truck": "truck", "bus": "bus", "motorcycle": "motorcycle"}
_MERCOSUL_SHARE = 0.65
_HEADWAY_SECONDS = 1.6  # between vehicles, whichever lane they are in
_MIN_FOLLOWING_SECONDS = 1.4  # nose to nose, in one lane
_LANE_SPEEDS = ((11.5, 13.0), (13.0, 15.0))  # metres a second: right lane, left lane
_HEAVY_SPEEDS = (11.0, 12.0)
_OVERTAKING_SPEEDS = (11.0, 16.0)
_START_X = FRONT.position[0] - 30  # where headways are measured
_FIRST_SECONDS, _LAST_SECONDS = 3.4, 10.3  # the road is empty as the videos begin and end
_END_X = REAR.position[0] + VIEW_M[1]
_VEHICLES_PER_STAGING = 40  # a long road repeats the staged cases this often


@dataclass(frozen=True)
class Vehicle:
    id: int
    plate: str
    shape: str
    colour: str
    design: int  # seeds its grille, lamps, wheels and livery
    lane: int  # 0 is the right-hand one
    off_centre_m: float
    start_seconds: float
    speed_m_s: float
    case: Case = "plain"

    @property
    def object_class(self) -> ObjectClass:
        return _CLASSES.get(self.shape, "car")

    @property
    def length_m(self) -> float:
        return MOTORCYCLE_LENGTH_M if self.shape == "motorcycle" else BODIES[self.shape].length

    def x_at(self, seconds: float) -> float:
        """Of its nose."""
        return _START_X + self.speed_m_s * (seconds - self.start_seconds)

    def place(self, seconds: float) -> Floats:
        """The point on the ground under the middle of its rear."""
        y = (self.lane - 0.5) * LANE_WIDTH_M + self.off_centre_m
        return np.array([self.x_at(seconds) - self.length_m, y, 0])

    def seconds_at(self, x: float) -> float:
        return self.start_seconds + (x - _START_X) / self.speed_m_s

    def has_plate(self, camera: RoadCamera) -> bool:
        """Brazilian motorcycles carry no front plate."""
        lacks_front_plate = self.case == "no-front-plate" or self.shape == "motorcycle"
        return not (camera.sees_fronts and lacks_front_plate)

    def passes(self, camera: RoadCamera) -> bool:
        return self.case != ("joins" if camera.sees_fronts else "turns-off")


def plan_traffic(seconds: float, seed: int, hidden_share: float) -> list[Vehicle]:
    rng = np.random.default_rng(seed)
    starts = np.arange(_FIRST_SECONDS, seconds - _LAST_SECONDS, _HEADWAY_SECONDS)
    # Dealt from shuffled packs, so that even a short road has most shapes.
    packs = range(len(starts) // len(_FLEET) + 1)
    shapes = [str(shape) for _ in packs for shape in rng.permutation(_FLEET)]
    vehicles = [
        _random_vehicle(number + 1, shapes[number], float(start), rng)
        for number, start in enumerate(starts)
    ]
    stretches = np.array_split(np.arange(len(starts)), len(starts) // _VEHICLES_PER_STAGING + 1)
    for stretch in stretches:
        _stage_cases(vehicles, stretch.tolist(), rng)
    _hide_plates(vehicles, hidden_share, rng)
    _keep_distance(vehicles)
    return vehicles


def _random_vehicle(number: int, shape: str, start: float, rng: np.random.Generator) -> Vehicle:
    lane = 0 if shape in _HEAVY else int(rng.random() < 0.55)
    is_fleet_white = shape in (*_HEAVY, "van") and rng.random() < 0.6
    fifth = ascii_uppercase[:10] if rng.random() < _MERCOSUL_SHARE else digits
    alphabets = (*[ascii_uppercase] * 3, digits, fifth, digits, digits)
    return Vehicle(
        id=number,
        plate="".join(alphabet[rng.integers(len(alphabet))] for alphabet in alphabets),
        shape=shape,
        colour="white" if is_fleet_white else str(rng.choice(list(PAINTS), p=_PAINT_SHARES)),
        design=int(rng.integers(2**31)),
        lane=lane,
        off_centre_m=rng.uniform(-0.25, 0.25),
        start_seconds=start + rng.uniform(-0.1, 0.1),
        speed_m_s=rng.uniform(*(_HEAVY_SPEEDS if shape in _HEAVY else _LANE_SPEEDS[lane])),
    )


def _stage_cases(vehicles: list[Vehicle], places: list[int], rng: np.random.Generator) -> None:
    slow, fast = _OVERTAKING_SPEEDS
    # After a right-lane vehicle, nothing in the left lane is near enough to hold the overtaker up.
    overtaken = int(rng.choice(places[:-2]))
    vehicles[overtaken] = replace(vehicles[overtaken], case="overtaken", lane=0, speed_m_s=slow)
    vehicles[overtaken + 1] = replace(
        _as_car(vehicles[overtaken + 1], rng), case="overtakes", lane=1, speed_m_s=fast
    )
    free = [place for place in places if vehicles[place].case == "plain"]
    first = int(rng.integers(len(free) - 1))
    twins = free.pop(first), free.pop(first)
    body = _as_car(vehicles[twins[0]], rng)
    for place in twins:
        vehicles[place] = replace(
            vehicles[place], case="twin", shape=body.shape, colour=body.colour, design=body.design
        )
    leaving, joining = rng.choice(free, 2, replace=False)
    vehicles[leaving] = replace(vehicles[leaving], case="turns-off")
    vehicles[joining] = replace(vehicles[joining], case="joins")


def _as_car(vehicle: Vehicle, rng: np.random.Generator) -> Vehicle:
    return vehicle if vehicle.shape in _CARS else replace(vehicle, shape=str(rng.choice(_CARS)))


def _hide_plates(vehicles: list[Vehicle], share: float, rng: np.random.Generator) -> None:
    """Only vehicles with no other case lose a plate, which caps the share."""
    plain = [place for place, vehicle in enumerate(vehicles) if vehicle.case == "plain"]
    motorcycles = [place for place in plain if vehicles[place].shape == "motorcycle"]
    for place in motorcycles:
        vehicles[place] = replace(vehicles[place], case="no-front-plate")
    others = rng.permutation(np.setdiff1d(plain, motorcycles))
    for turn, place in enumerate(others[: max(round(share * len(vehicles)) - len(motorcycles), 0)]):
        case: Case = "no-front-plate" if turn % 2 else "muddy-plate"
        vehicles[place] = replace(vehicles[place], case=case)


def _keep_distance(vehicles: list[Vehicle]) -> None:
    """Slow down any vehicle that would run into the one ahead."""
    clear_seconds: dict[int, float] = {}  # when the end of each lane is next free
    for place, vehicle in enumerate(vehicles):
        earliest = clear_seconds.get(vehicle.lane, 0)
        if vehicle.seconds_at(_END_X) < earliest:
            speed = (_END_X - _START_X) / (earliest - vehicle.start_seconds)
            vehicles[place] = replace(vehicle, speed_m_s=speed)
        clear_seconds[vehicle.lane] = vehicles[place].seconds_at(_END_X) + _MIN_FOLLOWING_SECONDS
