"""Tells an http:// video file from a camera's endless stream, and fetches the file."""

import logging
from pathlib import Path, PurePosixPath
from urllib.parse import urlsplit

from reid_app.config.secrets import expand, redact
from reid_app.errors import InputError
from reid_app.sources.footage import VIDEO_SUFFIXES
from reid_app.sources.video import MAX_FILE_BYTES

log = logging.getLogger(__name__)

_TIMEOUT_SECONDS = 10
_CHUNK_BYTES = 1 << 20


def download_if_file(url: str, folder: Path) -> Path | None:
    """A file is named like a video and has a stated length. None for anything else."""
    if not url.lower().startswith("http"):
        return None
    import requests

    try:
        name = PurePosixPath(urlsplit(expand(url)).path)
        if name.suffix.lower() not in VIDEO_SUFFIXES:
            return None
        response = requests.get(expand(url), stream=True, timeout=_TIMEOUT_SECONDS)
    except (requests.RequestException, ValueError):
        return None  # perhaps a camera that is down for now
    with response:
        length = response.headers.get("Content-Length", "")
        if not (response.ok and length.isdigit() and int(length) <= MAX_FILE_BYTES):
            return None
        log.info("Downloading %s from %s", name.name, redact(url))
        path = folder / name.name.replace("\\", "_")
        try:
            with path.open("wb") as file:
                file.writelines(response.iter_content(_CHUNK_BYTES))
        except requests.RequestException:
            raise InputError(f"{redact(url)}: the download of {name.name} broke off") from None
    return path
