"""The `[overlap]` section."""

from reid_app.config.base import Section


class OverlapSettings(Section):
    """How cameras that share ground are associated."""
