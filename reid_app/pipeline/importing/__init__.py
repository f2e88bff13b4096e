"""Brings a plate camera's log into the database: whole or not at all, and nothing twice."""

from reid_app.pipeline.importing.storing import ImportResult, import_log

__all__ = ["ImportResult", "import_log"]
