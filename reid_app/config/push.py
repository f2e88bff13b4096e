"""The `[push]` section."""

from pydantic import Field

from reid_app.config.base import Section


class Receivers(Section):
    """Where one kind of message is sent. `${NAME}` in a URL is taken from the environment."""

    webhook: str | None = Field(default=None, pattern=r"^(https?://|\$\{)")
    """An http:// or https:// URL that gets one JSON POST for each message."""
    mqtt: str | None = Field(default=None, pattern=r"^(mqtts?://|\$\{)")
    """A broker and a topic: mqtt://user:password@host:1883/topic, or mqtts:// for TLS."""


class Push(Receivers):
    """Where matches are sent. Other messages go only to receivers of their own."""

    withdrawals: Receivers = Receivers()
    """Where to say that a pushed match no longer stands."""
    alerts: Receivers = Receivers()
    """Where alerts are sent."""
