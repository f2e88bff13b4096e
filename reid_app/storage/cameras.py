"""Renames and forgets cameras, with all that is stored under their names."""

import uuid
from collections.abc import Collection, Mapping
from pathlib import Path

from sqlalchemy import (
    Connection,
    TableClause,
    column,
    delete,
    insert,
    inspect,
    or_,
    select,
    table,
    update,
)

from reid_app.config.editing import link_name, remove_camera, rename_cameras
from reid_app.errors import InputError
from reid_app.storage.database import Database
from reid_app.storage.last_match import LAST_MATCH
from reid_app.storage.matches import lock_matches
from reid_app.storage.retention import remove_sightings
from reid_app.storage.site import camera_names, load_setting, save_setting
from reid_app.storage.tables.matches import links, matches
from reid_app.storage.tables.sightings import cameras, sightings


def rename_stored_cameras(connection: Connection, names: Mapping[str, str]) -> None:
    """`names` gives the new name for each old one. Nothing need be read or learned again."""
    lock_matches(connection)
    stored = set(camera_names(connection))
    names = {old: new for old, new in names.items() if old != new and old in stored}
    if taken := sorted(stored.intersection(names.values()) - names.keys()):
        raise InputError(f"the database already has a camera named {taken[0]}")
    # By way of unused names, so that two cameras can exchange theirs.
    passing = {old: uuid.uuid4().hex for old in names if old in names.values()}
    for old, new in (*passing.items(), *((passing.get(old, old), names[old]) for old in names)):
        _rename(connection, old, new)
    if last := load_setting(connection, LAST_MATCH):
        rename_cameras(last["site"], names)
        save_setting(connection, LAST_MATCH, last)


def sighting_ids(connection: Connection, names: Collection[str]) -> list[int]:
    return list(connection.scalars(select(sightings.c.id).where(sightings.c.camera.in_(names))))


def forget_cameras(connection: Connection, names: Collection[str]) -> None:
    """Their sightings, recordings and links go, and people's decisions about them."""
    remove_sightings(connection, sighting_ids(connection, names))
    for owner, own in _naming_columns(connection):
        connection.execute(delete(owner).where(owner.c[own].in_(names)))
    connection.execute(delete(cameras).where(cameras.c.name.in_(names)))
    if last := load_setting(connection, LAST_MATCH):
        for name in last["site"]["cameras"].keys() & set(names):
            remove_camera(last["site"], name)
        save_setting(connection, LAST_MATCH, last if last["site"]["cameras"] else {})


def copy_database(database: Database, path: Path) -> None:
    """Of SQLite. The copy is whole even while others write, and is its owner's alone."""
    path.touch(mode=0o600, exist_ok=False)
    with database.reading() as connection:
        try:  # on the driver, since it cannot run in a transaction
            connection.connection.cursor().execute("VACUUM INTO ?", [str(path)])
        except connection.dialect.loaded_dbapi.Error as error:
            path.unlink()
            raise InputError(f"{path}: cannot be written: {error}") from None


def _naming_columns(connection: Connection) -> list[tuple[TableClause, str]]:
    """Every column that names a camera. The database is asked, so that no table is missed."""
    return [
        (table(name, column(own)), own)
        for (_, name), keys in inspect(connection).get_multi_foreign_keys().items()
        for key in keys
        if key["referred_table"] == cameras.name
        for own in key["constrained_columns"]
    ]


def _rename(connection: Connection, old: str, new: str) -> None:
    camera = connection.execute(select(cameras).where(cameras.c.name == old)).one()
    connection.execute(insert(cameras), {**camera._asdict(), "name": new})
    for owner, own in _naming_columns(connection):
        connection.execute(update(owner).where(owner.c[own] == old).values({own: new}))
    connection.execute(delete(cameras).where(cameras.c.name == old))
    touched = select(links).where(or_(links.c.from_camera == new, links.c.to_camera == new))
    for link in connection.execute(touched).all():
        ends = link.from_camera, link.to_camera
        former = link_name(*(old if end == new else end for end in ends))
        name = link_name(*ends) + link.name.removeprefix(former)
        connection.execute(insert(links), {**link._asdict(), "name": name})
        connection.execute(update(matches).where(matches.c.link == link.name), {"link": name})
        connection.execute(delete(links).where(links.c.name == link.name))
