"""Random bodies: the demo's measurements, stretched and rounded."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.ndimage import gaussian_filter1d

from models.vehicles.renders.materials import Paint
from reid_app.demo.bodies import Body
from reid_app.demo.meshes import Mesh, stack
from reid_app.demo.models import Finish, Sheet

_SLICES = 20


@dataclass(frozen=True, eq=False)
class Solid:
    """A mesh with a drawing for its sides and for each end."""

    mesh: Mesh
    side: Sheet
    front: Sheet
    rear: Sheet


@dataclass(frozen=True, eq=False)
class Vehicle:
    body: str
    paint: Paint
    solids: list[Solid]


def plain(mesh: Mesh, finish: Finish) -> Solid:
    sheet = Sheet(finish)
    return Solid(mesh, sheet, sheet, sheet)


def varied(body: Body, rng: np.random.Generator, roundness: float) -> Body:
    """Another model of the same style. `roundness` runs from 0, boxy, to 1."""
    longer, wider, taller = rng.uniform((0.92, 0.94, 0.94), (1.08, 1.06, 1.06))
    belt = body.windows[0]
    raised_belt = belt * taller * rng.uniform(0.95, 1.04)

    def up(height: float) -> float:
        return float(np.interp(height, (0, belt, body.roof), (0, raised_belt, body.roof * taller)))

    rear_rake, front_rake, taper = rng.uniform((-0.2, -0.25, -0.07), (0.35, 0.25, 0.07))
    slices = []
    for height, rear, front, half_width in body.slices:
        cabin = np.clip((height - belt) / (body.roof - belt), 0, 1)
        rear, front = max(rear + cabin * rear_rake, 0), front + cabin * front_rake
        front = max(front, rear + 0.4)
        slices.append(
            (up(height), rear * longer, front * longer, (half_width + cabin * taper) * wider)
        )
    return replace(
        body,
        slices=tuple(slices),
        windows=(up(belt), up(body.windows[1])),
        pillars=tuple(x * longer for x in body.pillars),
        axles=tuple(x * longer for x in body.axles),
        wheel_radius=body.wheel_radius * rng.uniform(0.97, 1.14),
        headlamp_height=up(body.headlamp_height) + rng.uniform(-0.06, 0.02),
        tail_lamp_height=up(body.tail_lamp_height) + rng.uniform(-0.05, 0.03),
        plate_heights=(up(body.plate_heights[0]), up(body.plate_heights[1])),
        corner=body.corner * (0.6 + 1.2 * roundness),
        bow=body.bow * (0.5 + 1.3 * roundness),
    )


def shell(body: Body, roundness: float) -> Mesh:
    """Slices are spaced evenly along the profile, so that a bonnet gets as many as a door."""
    rows = np.array(body.slices)
    steps = np.linalg.norm(np.diff(rows, axis=0) * (3, 1, 1, 1), axis=1)
    along = np.r_[0, np.cumsum(steps)]
    places = np.linspace(0, along[-1], _SLICES)
    dense = np.column_stack([np.interp(places, along, column) for column in rows.T])
    smooth = gaussian_filter1d(dense, 0.3 + 0.5 * roundness, axis=0, mode="nearest")
    return stack([tuple(row) for row in smooth], body.corner, body.bow, bevel=0)
