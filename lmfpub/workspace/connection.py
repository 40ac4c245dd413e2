"""Opens the database for one transaction, and explains SQLite's failures."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from lmfpub.errors import WorkspaceError
from lmfpub.workspace import migrations
from lmfpub.workspace.migrations import APPLICATION_ID, SCHEMA_VERSION

FILE_NAME = "lexicon.sqlite"
WAIT_FOR_WRITER = 60.0  # seconds

_PAGE_SIZE = 16384
_CACHE_KIB = 32 * 1024
_CAUSES = {
    "SQLITE_BUSY": "Another command is changing {}. Try again when it has finished.",
    "SQLITE_FULL": "The disk is full. Nothing in {} was changed; free some space and try again.",
    "SQLITE_NOTADB": "{} is not an lmfpub workspace. Choose another folder with --workspace.",
    "SQLITE_CORRUPT": "{} is damaged. Restore it from a backup, or import its sources again.",
    "SQLITE_READONLY": "{} is read-only. Check the permissions of its folder.",
    "SQLITE_CANTOPEN": "Cannot open {}. Check the permissions of its folder.",
    "SQLITE_IOERR": "The disk failed or is full. Nothing in {} was changed.",
}


@contextmanager
def transaction(folder: Path, *, write: bool) -> Iterator[sqlite3.Connection]:
    """A connection on which everything happens, or nothing does.

    Reading a workspace that does not exist finds it empty, and does not create it.
    """
    path = folder / FILE_NAME
    if folder.exists() and not folder.is_dir():
        raise WorkspaceError(f"{folder} is a file, and a workspace is a folder. Name a folder.")
    try:
        if write:
            folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise WorkspaceError(f"Cannot create the workspace {folder}: {error.strerror}.") from None
    try:
        with closing(_connect(path, write=write)) as connection:
            yield connection
            connection.execute("COMMIT")
    except sqlite3.Error as error:
        name = getattr(error, "sqlite_errorname", "")
        cause = next((text for code, text in _CAUSES.items() if name.startswith(code)), None)
        if cause is None:
            raise
        raise WorkspaceError(cause.format(path)) from None


def _connect(path: Path, *, write: bool) -> sqlite3.Connection:
    connection = sqlite3.connect(
        _address(path, write=write), timeout=WAIT_FOR_WRITER, isolation_level=None, uri=True
    )
    try:
        is_new = not _version(connection, path)
        if is_new and not write:
            connection.close()
            connection = sqlite3.connect(":memory:", isolation_level=None)
        if is_new:
            connection.execute(f"PRAGMA page_size = {_PAGE_SIZE}")
            connection.execute("PRAGMA journal_mode = WAL")
        connection.execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
        connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
        # Asked again, since another writer may have got there while this one waited.
        version = _version(connection, path)
        if write or not version:
            migrations.upgrade(connection, version)
        else:
            migrations.read_as_current(connection, version)
    except BaseException:
        connection.close()
        raise
    return connection


def _address(path: Path, *, write: bool) -> str:
    if not (write or path.exists()):
        return ":memory:"
    # A reader makes files beside a WAL database. In a read-only folder it must do without them.
    is_archived = not (write or os.access(path.parent, os.W_OK) or Path(f"{path}-wal").exists())
    return path.resolve().as_uri() + ("?immutable=1" if is_archived else "")


def _version(connection: sqlite3.Connection, path: Path) -> int:
    """The version of the workspace's format; 0 for an empty database."""
    application, version, tables = connection.execute(
        "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)"
        " FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if tables and application != APPLICATION_ID:
        raise WorkspaceError(_CAUSES["SQLITE_NOTADB"].format(path))
    if version > SCHEMA_VERSION:
        raise WorkspaceError(
            f"{path} was written by a newer lmfpub (format {version}; this one reads up to "
            f"{SCHEMA_VERSION}). Upgrade lmfpub to open it."
        )
    return int(version) if tables else 0
