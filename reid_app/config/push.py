"""The `[push]` section."""

from pydantic import Field

from reid_app.config.base import Section


class Push(Section):
    """Where matches are sent. `${NAME}` in a URL is taken from the environment."""

    webhook: str | None = Field(default=None, pattern=r"^(https?://|\$\{)")
    """An http:// or https:// URL that gets one JSON POST for each match."""
    mqtt: str | None = Field(default=None, pattern=r"^(mqtts?://|\$\{)")
    """A broker and a topic: mqtt://user:password@host:1883/topic, or mqtts:// for TLS."""
