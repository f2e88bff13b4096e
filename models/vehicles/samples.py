"""The training samples: renders, and real pictures of the vehicles that are not held out."""

import csv
import pickle
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np

from models.vehicles.renders import REGIONS_SIZE, Render, render_pairs
from models.vehicles.renders.sensor import at_night, degrade
from reid_app.records import Image
from reid_app.vision.images import decode_image, read_image, resize, scaled_size, size_of

PAIRS_PER_SEED = 500
NO_COLOUR = "unlit"
_NIGHT_SHARE = 0.22
_COPIES, _MOTORCYCLE_COPIES = 12, 2  # over half of the real pictures are of motorcycles
_REAL_SIDE_PX = 150


@dataclass(frozen=True, eq=False)
class Sample:
    picture: Image
    body: str
    colour: str | None = None
    regions: Image | None = None
    paint_lab: tuple[float, float, float] = (0, 0, 0)


def rendered(seed: int, cache: Path) -> Iterator[Sample]:
    """Fronts and rears by turns."""
    for render in _renders(seed, cache):
        paint = render.paint
        yield Sample(decode_image(render.jpeg), render.body, paint.name, render.regions, paint.lab)


def spoiled(seed: int, cache: Path) -> Iterator[Sample]:
    """Renders as bad footage shows them: cut by the frame's edge, dim, tiny or at night."""
    rng = np.random.default_rng(seed)
    for number, sample in enumerate(rendered(seed, cache)):
        picture, regions = sample.picture, sample.regions
        if rng.random() < _NIGHT_SHARE:
            picture = at_night(picture, regions, rng, front=number % 2 == 0)
            yield Sample(picture, sample.body, NO_COLOUR, regions)
            continue
        if rng.random() < 0.5:
            cuts = rng.uniform(0, 0.5, 4) * (np.arange(4) == rng.integers(4))
            picture = _cut(picture, cuts)
            regions = cv2.resize(_cut(regions, cuts), REGIONS_SIZE, interpolation=cv2.INTER_NEAREST)
        yield Sample(_in_bad_light(picture, rng), sample.body, regions=regions)


def photographed(data: Path, seed: int) -> Iterator[Sample]:
    """Several altered copies of each real picture."""
    rng = np.random.default_rng(seed)
    for row in real_pictures(data):
        if is_held_out(row["vehicle"]):
            continue
        picture = read_image(Path(row["path"]))
        picture = resize(
            picture, scaled_size(size_of(picture), _REAL_SIDE_PX / min(size_of(picture)))
        )
        for _ in range(_MOTORCYCLE_COPIES if row["body"] == "motorcycle" else _COPIES):
            altered, colour = _altered(picture, rng), row["colour"] or None
            if rng.random() < 0.25:
                altered, colour = _in_bad_light(altered, rng), None
            yield Sample(altered, row["body"], colour)


def real_pictures(data: Path) -> list[dict[str, str]]:
    """The rows of the missing-plates log, with `vehicle`, `path`, and our `body` and `colour`."""
    folder = data / "logs" / "missing-plates"
    first_refs = {row["to_ref"]: row["from_ref"] for row in _rows(folder / "truth.csv")}
    labels = {row.pop("ref"): row for row in _rows(Path(__file__).with_name("labels.csv"))}
    rows = _rows(folder / "sightings.csv")
    for row in rows:
        row["vehicle"] = first_refs.get(row["ref"], row["ref"])
        row["path"] = str(folder / row["image"])
        row |= labels.get(row["vehicle"], {"body": row["class"], "colour": ""})
    return rows


def is_held_out(vehicle: str) -> bool:
    """A third of the real vehicles are never trained on, so that they can be scored."""
    return zlib.crc32(vehicle.encode()) % 3 == 0


def _renders(seed: int, cache: Path) -> list[Render]:
    path = cache / f"renders-{seed}.pickle"
    if not path.exists():
        path.write_bytes(pickle.dumps(list(render_pairs(seed, PAIRS_PER_SEED))))
    return pickle.loads(path.read_bytes())


def _altered(picture: Image, rng: np.random.Generator) -> Image:
    """These crops are loose and pale, so most changes tighten and darken them."""
    picture = _cut(picture, rng.uniform(0, 0.12, 4))[:, :: rng.choice([-1, 1])]
    stretch = np.exp(rng.normal(0, 0.08))
    picture = cv2.resize(picture, None, fx=1, fy=stretch)
    gains = np.exp(rng.normal(0, 0.08) + rng.normal(0, 0.03, 3))
    return decode_image(degrade(_toned(picture, rng.uniform(0.85, 1.5), gains), rng))


def _in_bad_light(picture: Image, rng: np.random.Generator) -> Image:
    if rng.random() < 0.25:
        picture = cv2.cvtColor(cv2.cvtColor(picture, cv2.COLOR_BGR2GRAY), cv2.COLOR_GRAY2BGR)
    picture = _toned(picture, rng.uniform(0.9, 2), np.full(3, rng.uniform(0.45, 1.6)))
    if rng.random() < 0.6:
        scale = min(rng.uniform(16, 60) / max(size_of(picture)), 1)
        picture = resize(picture, scaled_size(size_of(picture), scale))
        quality = [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(45, 90))]
        picture = decode_image(cv2.imencode(".jpg", picture, quality)[1].tobytes())
    return picture


def _toned(picture: Image, gamma: float, gains: np.ndarray) -> Image:
    levels = 255 * np.linspace(0, 1, 256)[:, None, None] ** gamma * gains
    return cv2.LUT(picture, levels.clip(0, 255).astype(np.uint8))


def _cut(picture: Image, shares: Sequence[float]) -> Image:
    """Without these shares of its left, top, right and bottom."""
    width, height = size_of(picture)
    left, top, right, bottom = (np.array(shares) * (width, height, width, height)).astype(int)
    return picture[top : height - bottom, left : width - right]


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))
