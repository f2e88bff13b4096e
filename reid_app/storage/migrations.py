"""Applies the Alembic migrations in `db/migrations`. Their revisions are numbers, in order."""

from sqlalchemy import Connection, inspect, text

from reid_app.assets import asset_folder
from reid_app.errors import InputError

_FOLDER = asset_folder("db") / "migrations"
_POSTGRES_LOCK = 0x72656964  # "reid": two processes may open a new database at once


def latest_revision() -> str:
    """Read from the file names, which spares most commands the import of Alembic."""
    return max(path.name.partition("_")[0] for path in _FOLDER.glob("versions/[0-9]*.py"))


def is_current(connection: Connection, name: str) -> bool:
    """Whether there is nothing to migrate. Refuses a database from a later release."""
    if not inspect(connection).has_table("alembic_version"):
        return False
    revision = connection.scalar(text("SELECT version_num FROM alembic_version"))
    if revision is not None and not list(_FOLDER.glob(f"versions/{revision}_*.py")):
        raise InputError(
            f"{name}: its schema ({revision}) is from a newer release or another program; "
            f"this release reads up to {latest_revision()}. Upgrade reid-app"
        )
    return bool(revision == latest_revision())


def upgrade(connection: Connection, revision: str = "head") -> None:
    from alembic import command
    from alembic.config import Config

    if connection.dialect.name == "postgresql":
        connection.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": _POSTGRES_LOCK})
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(_FOLDER).replace("%", "%%"))
    command.upgrade(config, revision)
