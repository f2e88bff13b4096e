"""Tells an http:// video file from a camera's endless stream, and fetches the file."""

import logging
import time
from contextlib import suppress
from http import HTTPStatus
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING
from urllib.parse import unquote, urlsplit

import av

from reid_app.config.secrets import expand, redact
from reid_app.errors import InputError
from reid_app.sources.footage import VIDEO_SUFFIXES
from reid_app.sources.video import MAX_FILE_BYTES, nominal_fps, open_video, packets_of, video_stream

if TYPE_CHECKING:
    from requests import Response

log = logging.getLogger(__name__)

_FILE_TYPES = ("video/", "application/octet-stream")
_TIMEOUT_SECONDS = 5
_CHUNK_BYTES = 1 << 12  # small, so that a slow camera is soon found out
_FIRST_CHECK_SECONDS = 3.0
_MIN_FILE_PACE = 1.2  # seconds of video a second; a camera cannot send more than it has filmed
_MAX_BURST_SECONDS = 10.0  # except what it had buffered
_HEAD_BYTES = 1 << 16


def download_if_file(url: str, folder: Path, trusted: Path | None = None) -> Path | None:
    """None for anything but a file, which has the name or the type of a video, and an end.

    `trusted` is a PEM file that takes the place of the public certificate authorities.
    """
    if not url.lower().startswith("http"):
        return None
    import requests

    try:
        name = PurePosixPath(unquote(urlsplit(expand(url)).path))
        response = _get(expand(url), str(trusted) if trusted else True)
    except (OSError, ValueError):
        return None  # perhaps a camera that is down for now
    with response:
        is_named = name.suffix.lower() in VIDEO_SUFFIXES
        if is_named and response.status_code == HTTPStatus.NOT_FOUND:
            raise InputError(f"{redact(url)}: it has no {name.name}")
        if is_named and response.status_code == HTTPStatus.UNAUTHORIZED:
            raise InputError(f"{redact(url)}: it refuses the user name or password")
        kind = response.headers.get("Content-Type", "")
        is_playlist = name.suffix.lower() in (".m3u8", ".mpd")
        is_video = is_named or (kind.startswith(_FILE_TYPES) and not is_playlist)
        length = response.headers.get("Content-Length", "")
        if not (response.ok and is_video) or (length.isdigit() and int(length) > MAX_FILE_BYTES):
            return None
        name = name if is_named else PurePosixPath("video")  # its path may hold a password
        path = folder / name.name.replace("\\", "_").replace("\0", "_")
        if length.isdigit():
            log.info("Downloading %s from %s", name.name, redact(url))
        try:
            is_file = _save(response, path, is_file=length.isdigit())
        except requests.RequestException:
            if not (length.isdigit() or _is_unfragmented_mp4(path)):
                return None
            raise InputError(f"{redact(url)}: the download of {name.name} broke off") from None
    return path if is_file else None


def _get(url: str, verify: str | bool) -> "Response":
    import requests

    response = requests.get(url, stream=True, timeout=_TIMEOUT_SECONDS, verify=verify)
    parts = urlsplit(url)
    wants_digest = "digest" in response.headers.get("WWW-Authenticate", "").lower()
    if response.status_code != HTTPStatus.UNAUTHORIZED or not (wants_digest and parts.username):
        return response
    response.close()
    login = requests.auth.HTTPDigestAuth(unquote(parts.username), unquote(parts.password or ""))
    return requests.get(url, stream=True, timeout=_TIMEOUT_SECONDS, verify=verify, auth=login)


def _save(response: "Response", path: Path, *, is_file: bool) -> bool:
    """Whether it was a file. With no stated length, a file is what comes faster than it plays."""
    began, check_seconds = time.monotonic(), _FIRST_CHECK_SECONDS
    with path.open("wb") as file:
        for chunk in response.iter_content(_CHUNK_BYTES):
            file.write(chunk)
            if not is_file and (elapsed := time.monotonic() - began) >= check_seconds:
                file.flush()
                is_file, check_seconds = _is_unfragmented_mp4(path), 2 * elapsed
                ahead = _seconds_in(path) - _MIN_FILE_PACE * elapsed
                if not is_file and ahead < _MAX_BURST_SECONDS:
                    return False
    elapsed = time.monotonic() - began
    return is_file or _is_unfragmented_mp4(path) or _seconds_in(path) > _MIN_FILE_PACE * elapsed


def _is_unfragmented_mp4(path: Path) -> bool:
    """Such a file has one index for all of it, so no camera can be sending it."""
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    is_mp4 = head[4:8] == b"ftyp" and (b"mdat" in head or len(head) == _HEAD_BYTES)
    return is_mp4 and b"mvex" not in head


def _seconds_in(path: Path) -> float:
    ticks, tick = 0, 0.0
    with suppress(InputError, av.FFmpegError), open_video(path) as container:
        stream = video_stream(container, path)
        tick = float(stream.time_base or 0)
        one_frame = round(1 / (nominal_fps(stream) * tick)) if tick else 0
        for packet in packets_of(container, stream):
            ticks += packet.duration or one_frame
    return ticks * tick
