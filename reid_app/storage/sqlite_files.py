"""What SQLite needs of its library and of the place where its file is kept."""

import logging
import os
import shutil
import sqlite3
from functools import cache
from pathlib import Path, PurePath
from urllib.parse import quote

import psutil

from reid_app.errors import InputError

log = logging.getLogger(__name__)

_OLDEST_SQLITE = (3, 35)  # the first with RETURNING
_OWNER_ONLY = 0o600  # plates and pictures are personal data
_NETWORK_FILE_SYSTEMS = {
    *("nfs", "nfs4", "cifs", "smb3", "smbfs", "afpfs", "afs", "webdav", "davfs", "ceph", "lustre"),
    *("glusterfs", "sshfs", "rclone", "s3fs", "gvfsd-fuse", "9p", "vboxsf"),
}


def prepare_file(path: Path, create: bool) -> bool:
    """Make the file if need be, and tell whether it can be written. With `create`, it must be."""
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        raise InputError(
            f"this Python has SQLite {sqlite3.sqlite_version}, and reid-app needs 3.35 or later; "
            "use a Python with a newer SQLite, or give --db a PostgreSQL URL"
        )
    if not create and not path.exists():
        raise InputError(f"{path}: no such database; `reid run` or `reid import` makes one")
    _warn_of_network_share(path)
    # Closing a second handle on an open database would drop this process's SQLite locks.
    if path.is_file():
        is_writable = os.access(path, os.W_OK) and os.access(path.parent, os.W_OK)
        if create and not is_writable:
            raise InputError(f"{path}: the database cannot be written: Permission denied")
        return is_writable
    try:
        os.close(os.open(path, os.O_CREAT | os.O_RDWR, _OWNER_ONLY))
    except OSError as error:
        raise InputError(f"{path}: the database cannot be written: {error.strerror}") from error
    return True


def file_uri(path: PurePath) -> str:
    """A Windows share's server goes in the path, as SQLite refuses the host of `Path.as_uri`."""
    plain = path.as_posix()
    if plain.startswith("//?/"):  # Windows' prefix for long paths
        plain = plain.replace("//?/UNC/", "//", 1).removeprefix("//?/")
    quoted = quote(os.fsencode(plain), safe="/:")
    return f"file://{'' if quoted.startswith('/') else '/'}{quoted}"


def read_only_uri(path: Path) -> str:
    """Opens the file without writing beside it. Ask anew for each connection.

    SQLite reads through its write-ahead log, and would make one where there is none. With no log
    nobody is writing, so the file can be taken as it stands.
    """
    return f"{file_uri(path)}?{'mode=ro' if _beside(path, 'wal').exists() else 'immutable=1'}"


def has_stranded_log(path: Path) -> bool:
    """Whether a write-ahead log was copied without its index, which SQLite would have to write."""
    return _beside(path, "wal").exists() and not _beside(path, "shm").exists()


def copy_to(path: Path, folder: Path) -> Path:
    copy = folder / "copy.db"
    try:
        shutil.copyfile(path, copy)
        if _beside(path, "wal").exists():
            shutil.copyfile(_beside(path, "wal"), _beside(copy, "wal"))
    except OSError as error:
        raise InputError(
            f"{path}: the database is read-only, and a temporary copy to open could not be made: "
            f"{error.strerror}"
        ) from error
    return copy


def _beside(path: Path, suffix: str) -> Path:
    return path.with_name(f"{path.name}-{suffix}")


@cache  # once for each file
def _warn_of_network_share(path: Path) -> None:
    if _is_on_network_share(path):
        log.warning(
            "%s is on a network share, where SQLite's locks are unreliable: it may fail to open, "
            "and using it from two computers can corrupt it. Keep it on a local disk, or use "
            "PostgreSQL",
            path,
        )


def _is_on_network_share(path: Path) -> bool:
    if path.drive.startswith("\\\\"):  # \\server\share, on Windows
        return True
    try:
        mounts = [m for m in psutil.disk_partitions(all=True) if path.is_relative_to(m.mountpoint)]
    except OSError:
        return False
    # Of two mounts at one place the later is in force, as a share is over its automounter.
    mount = max(reversed(mounts), key=lambda mount: len(mount.mountpoint), default=None)
    return mount is not None and mount.fstype.removeprefix("fuse.") in _NETWORK_FILE_SYSTEMS
