"""A site of two cameras, into which a test imports logs."""

from datetime import datetime, timedelta

from sqlalchemy import select

import reid_app
from reid_app.config.loading import load_site
from reid_app.pipeline.importing import import_log
from reid_app.sources.logs.options import LogOptions
from reid_app.storage.tables.sightings import sightings

SITE = """
timezone = "{timezone}"
[plates]
{plates}
[cameras.A]
clock_offset_seconds = {offset}
[cameras.B]
[[links]]
from = "A"
to = "B"
min_seconds = 20
max_seconds = 240
"""


def clock(seconds):
    return datetime.fromisoformat("2026-03-13 08:00:01") + timedelta(seconds=seconds)


class Study:
    def __init__(self, folder, database):
        self.database, self.log, self._site_file = database, folder / "log", folder / "site.toml"
        self.configure()

    def configure(self, timezone="America/Sao_Paulo", plates='region = "br"', offset=0):
        self._site_file.write_text(SITE.format(timezone=timezone, plates=plates, offset=offset))
        self.site = load_site(self._site_file)

    def add(self, content, **options):
        if isinstance(content, str):
            self.log.write_text(content, encoding="utf-8")
        else:
            content.save(self.log)
        return import_log(self.log, self.site, self.database, LogOptions(**options))

    def add_reads(self, reads, title="", **options):
        """Camera A's seconds and plates. Another title makes another file of the same rows."""
        lines = [f"{clock(at)},{plate}" for at, plate in reads]
        return self.add("\n".join([f"{title}time,plate", *lines]), **{"camera": "A", **options})

    def stored(self, *columns):
        query = select(*sightings.c[columns]).order_by(sightings.c.time, sightings.c.id)
        with self.database.reading() as connection:
            return list(map(tuple, connection.execute(query)))

    def plates(self):
        return [plate for (plate,) in self.stored("plate")]

    def trips(self):
        """The plate of each match that stands after matching."""
        found = reid_app.match(self._site_file, db=self.database.location).matches()
        return [match["plate"] for match in found if match["status"] in ("accepted", "confirmed")]
