"""The `[overlap]` section."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from reid_app.config.base import AnyCase, Section

Method: TypeAlias = Literal["one_step", "anchors", "merging", "geometric", "off"]

MAX_RETURN_SECONDS = 30  # after longer, the place says nothing of who is back
MEMORY_SECONDS = 1800.0  # then someone is forgotten, even with embeddings to know them by

ANCHORS_NEED_PICTURES = (
    'overlap.method = "anchors" tells people apart by appearance, so it needs cameras with a '
    'video source; with detections alone, use "one_step"'
)


class OverlapSettings(Section):
    """How cameras that share ground are associated."""

    method: Annotated[Method, AnyCase] = "one_step"
    """docs/overlap.md compares them. "off" is for calibrated cameras that share no ground."""
    return_seconds: float = Field(default=15.0, ge=0, le=MAX_RETURN_SECONDS)
    """With no pictures: how soon someone must be back where they left, to be the same person."""
