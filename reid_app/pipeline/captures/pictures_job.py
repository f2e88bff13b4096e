"""The job that describes events' pictures. That is slow, so it comes after storing them."""

import logging
import threading
from dataclasses import dataclass, field, replace

from reid_app.camera.stills.single import SinglePictures
from reid_app.config.site import Site
from reid_app.errors import DatabaseError
from reid_app.pipeline.captures.passages import amend
from reid_app.pipeline.progress import Listener, Stored
from reid_app.records import Sighting
from reid_app.sources.photos import decode_photo
from reid_app.storage import captures
from reid_app.storage.codecs import unpack_plate
from reid_app.storage.database import Database

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.5
_DATABASE_RETRY_SECONDS = 5.0


@dataclass(frozen=True)
class PicturesJob:
    site: Site
    cameras: tuple[str, ...]
    database: str = field(repr=False)
    is_live: bool  # else it ends when none is left
    camera = "events' pictures"  # what the supervisor calls it

    def run(self, report: Listener, stop: threading.Event) -> None:
        pictures = SinglePictures(self.site)
        with Database(self.database) as database:
            while not stop.is_set():
                try:
                    if self._describe_next(database, pictures, report):
                        continue
                    if not self.is_live:
                        return
                    stop.wait(_POLL_SECONDS)
                except DatabaseError:  # which the receiver reports
                    if not self.is_live:
                        raise
                    stop.wait(_DATABASE_RETRY_SECONDS)

    def _describe_next(
        self, database: Database, pictures: SinglePictures, report: Listener
    ) -> bool:
        with database.reading() as connection:
            if (found := captures.next_pending_picture(connection, self.cameras)) is None:
                return False
        pending, row = found
        time = row.time.timestamp() - self.site.cameras[row.camera].clock_offset_seconds
        plate = unpack_plate(row.plate, row.plate_confidence, row.plate_detail)
        seen = Sighting(row.camera, row.ref, time, time, time, row.object_class, plate=plate)
        if (image := decode_photo(pending.picture)) is None:
            log.warning("camera %s: the picture of event %s cannot be read", row.camera, row.ref)
        else:
            seen = pictures.describe(seen, image, pending.plate_box)
        with database.writing() as connection:
            if not captures.drop_pending_picture(connection, row.id):
                return True
            # The plate may have been updated meanwhile, and must not go back.
            changed = amend(connection, row.id, replace(seen, plate=None) if plate else seen)
        if changed is not None:
            report(Stored(row.camera, changed))
        return True
