"""Tells an http:// video file from a camera's endless stream, and fetches the file."""

import logging
from http import HTTPStatus
from pathlib import Path, PurePosixPath
from urllib.parse import urlsplit

from reid_app.config.secrets import expand, redact
from reid_app.errors import InputError
from reid_app.sources.footage import VIDEO_SUFFIXES
from reid_app.sources.video import MAX_FILE_BYTES

log = logging.getLogger(__name__)

_FILE_TYPES = ("video/", "application/octet-stream")
_TIMEOUT_SECONDS = 5
_CHUNK_BYTES = 1 << 20


def download_if_file(url: str, folder: Path) -> Path | None:
    """A file has a stated length, and the name or the type of a video. None for anything else."""
    if not url.lower().startswith("http"):
        return None
    import requests

    try:
        name = PurePosixPath(urlsplit(expand(url)).path)
        response = requests.get(expand(url), stream=True, timeout=_TIMEOUT_SECONDS)
    except (requests.RequestException, ValueError):
        return None  # perhaps a camera that is down for now
    with response:
        is_named = name.suffix.lower() in VIDEO_SUFFIXES
        if is_named and response.status_code == HTTPStatus.NOT_FOUND:
            raise InputError(f"{redact(url)}: it has no {name.name}")
        kind = response.headers.get("Content-Type", "")
        is_playlist = name.suffix.lower() in (".m3u8", ".mpd")
        is_video = is_named or (kind.startswith(_FILE_TYPES) and not is_playlist)
        length = response.headers.get("Content-Length", "")
        if not (response.ok and is_video and length.isdigit() and int(length) <= MAX_FILE_BYTES):
            return None
        name = name if is_named else PurePosixPath("video")  # its path may hold a password
        log.info("Downloading %s from %s", name.name, redact(url))
        path = folder / name.name.replace("\\", "_")
        try:
            with path.open("wb") as file:
                file.writelines(response.iter_content(_CHUNK_BYTES))
        except requests.RequestException:
            raise InputError(f"{redact(url)}: the download of {name.name} broke off") from None
    return path
