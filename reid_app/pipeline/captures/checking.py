"""What `reid check` says of a camera that sends stills or events."""

from contextlib import suppress
from datetime import datetime

from reid_app.config.site import Site
from reid_app.errors import InputError
from reid_app.pipeline.captures.arrivals import stills_folder
from reid_app.pipeline.captures.planning import token_of
from reid_app.records import Image
from reid_app.sources.stills.folder import TimeSource, list_photos
from reid_app.vision.images import size_of

_TRIED_PHOTOS = 20
_TIMED_BY: dict[TimeSource, str] = {
    "name": "its name",
    "tag": "its EXIF data",
    "file_time": "the file's modification time",
}


def check_captures(site: Site, name: str) -> tuple[Image | None, str]:
    """Its latest photo, if it has one, and a few words on its source."""
    camera = site.cameras[name]
    if camera.stills is None:
        token_of(site, name)
        return None, f"{camera.events} events, which `reid run --listen HOST:PORT` receives"
    files = sorted(list_photos(camera.stills), key=lambda file: file.modified_ns)
    if not files:
        return None, f"no photos in {camera.stills} yet"
    folder = stills_folder(site, name)
    for still in reversed(folder.stills(dict.fromkeys(files[-_TRIED_PHOTOS:], ""))):
        with suppress(InputError):
            if photo := folder.open(still):
                width, height = size_of(photo.image)
                time = datetime.fromtimestamp(still.time, site.zone_info)
                return photo.image, (
                    f"{width}x{height}, photos: {len(files)}; the latest was taken at "
                    f"{time:%Y-%m-%d %H:%M:%S}, by {_TIMED_BY[still.time_source]}"
                )
    raise InputError(f"{camera.stills}: none of its latest photos can be read")
