"""Refs for stills and events. They name no plate, as a file's name may."""

from datetime import UTC, datetime

from reid_app.storage.captures import Capture


def ref_of(capture: Capture) -> str:
    return f"{datetime.fromtimestamp(capture.time, UTC):%Y%m%dT%H%M%SZ}-{capture.key[:8]}"
