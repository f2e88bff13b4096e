"""A site in a real database, with sightings written in a line each."""

from pathlib import Path

import numpy as np
from sqlalchemy import select

from benchmarks.matching_traffic import START
from reid_app.config.loading import parse_site
from reid_app.pipeline.joining.matching import match_site
from reid_app.records import Appearance, Plate, Sighting
from reid_app.storage.sightings import add_sightings
from reid_app.storage.site import save_site
from reid_app.storage.tables.matches import links, matches
from reid_app.storage.tables.sightings import sightings

PAINTS = {"white": (90, 0, 1), "black": (12, 0, -1), "red": (42, 55, 35), "blue": (35, 10, -45)}


def link(first="up", second="down", low=20, high=240, **more):
    return {"from": first, "to": second, "min_seconds": low, "max_seconds": high, **more}


def look(paint, body=0):
    features = np.random.default_rng([list(PAINTS).index(paint), body]).normal(size=32)
    vector = [*PAINTS[paint], 5, 0, *features / np.linalg.norm(features)]
    return Appearance("test", np.array(vector), paint)


class Scene:
    def __init__(self, database, *roads, cameras=None, **settings):
        self.database = database
        self._settings = {"cameras": cameras or {}, **settings}
        self.set_links(*roads or [link()])
        with database.writing() as connection:
            save_site(connection, self.site)

    def set_links(self, *roads):
        self._links = roads
        names = {road[end]: {} for road in roads for end in ("from", "to")}
        cameras = {**names, **self._settings["cameras"]}
        content = {**self._settings, "cameras": cameras, "links": list(roads)}
        self.site = parse_site(content, folder=Path.cwd(), origin="test")

    def set_cameras(self, cameras):
        self._settings["cameras"] = cameras
        self.set_links(*self._links)

    def see(self, camera, seconds, plate=None, kind="car", **more):
        """Store a sighting, and give its id."""
        time, ref = START + seconds, f"{seconds}-{len(self.identities())}"
        read = Plate(plate, 0.98) if isinstance(plate, str) else plate
        self.add([Sighting(camera, ref, time, time - 1, time + 1, kind, plate=read, **more)])
        return max(self.identities())

    def add(self, seen):
        with self.database.writing() as connection:
            add_sightings(connection, seen)

    def match(self, **options):
        match_site(self.site, self.database, **options)
        return self.matches()

    def matches(self):
        return {(row.from_id, row.to_id): row for row in self.rows(select(matches))}

    def pairs(self, status="accepted"):
        return {key for key, row in self.matches().items() if row.status == status}

    def identities(self):
        return dict(self.rows(select(sightings.c.id, sightings.c.identity).order_by("id")))

    def summary(self):
        return self.summaries()[0]

    def summaries(self):
        query = select(links.c.summary).order_by(links.c.name.desc())
        return [row.summary for row in self.rows(query)]

    def f1(self):
        """For simulated traffic, where a vehicle's sightings share a ref."""
        refs = dict(self.rows(select(sightings.c.id, sightings.c.ref)))
        found, true = self.pairs(), len(refs) - len(set(refs.values()))
        return 2 * sum(refs[one] == refs[other] for one, other in found) / (len(found) + true)

    def rows(self, query):
        with self.database.reading() as connection:
            return connection.execute(query).all()
