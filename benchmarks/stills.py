"""Vehicles paired exactly once from bursts of photos: `python -m benchmarks.stills [SET...]`."""

import argparse
import tempfile
from collections import Counter
from pathlib import Path

from benchmarks.measuring import measure, python
from benchmarks.stills_sets import SETS, Trigger
from reid_app import Results

TARGET_SHARE, TARGET_PHOTOS_PER_SECOND = 0.95, 5.0
_SLACK_SECONDS = 0.0005
_SITE = """
[plates]
region = "br"
[cameras.a]
stills = "a"
[cameras.b]
stills = "b"
[[links]]
from = "a"
to = "b"
min_seconds = 2
max_seconds = 15
"""


def vehicles_by_sighting(triggers: list[Trigger], results: Results) -> dict[int, str | None]:
    """By its plate if that is a vehicle's that passed then, else by when it was photographed."""
    vehicles = {}
    for row in results.sightings():
        time = row["time"].timestamp()
        own = [one for one in triggers if one.camera == row["camera"]]
        named = [one for one in own if row["plate"] and one.plate == row["plate"]]
        timed = [one for one in own if min(abs(t - time) for t in one.times) <= _SLACK_SECONDS]
        vehicles[row["id"]] = next((one.vehicle for one in named or timed), None)
    return vehicles


def score(triggers: list[Trigger], results: Results) -> dict[str, int]:
    vehicles = vehicles_by_sighting(triggers, results)
    seen = Counter((row["camera"], vehicles[row["id"]]) for row in results.sightings())
    once = Counter(one.vehicle for one in triggers if seen[one.camera, one.vehicle] == 1)
    accepted = [row for row in results.matches() if row["status"] == "accepted"]
    pairs = [(vehicles[row["from_id"]], vehicles[row["to_id"]]) for row in accepted]
    right = {first for first, second in pairs if first and first == second}
    return {
        "passages": len(triggers),
        "seen once": once.total(),
        "at both": sum(n == 2 for n in Counter(one.vehicle for one in triggers).values()),
        "paired once": sum(once[vehicle] == 2 for vehicle in right),
        "wrong pairs": sum(first != second for first, second in pairs),
    }


def run_set(name: str, folder: Path) -> None:
    triggers = SETS[name](folder)
    (folder / "site.toml").write_text(_SITE)
    cost = measure(
        python("-m", "reid_app", "run", folder / "site.toml", "--db", folder / "reid.db")
    )
    counts, photos = score(triggers, Results(folder / "reid.db")), len(list(folder.rglob("*.jpg")))
    print(f"{name}: " + ", ".join(f"{label} {count}" for label, count in counts.items()))
    print(
        f"  {counts['paired once'] / counts['at both']:.1%} paired exactly once "
        f"(target {TARGET_SHARE:.0%}); {photos} photos at {photos / cost.cpu_seconds:.1f} a CPU "
        f"second, start-up and matching included (target {TARGET_PHOTOS_PER_SECOND:.0f})"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", metavar="SET", help=", ".join(SETS))
    parser.add_argument("--keep", type=Path, help="a folder for the photos and databases")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.sets or SETS:
            run_set(name, (options.keep or Path(scratch)) / name)


if __name__ == "__main__":
    main()
