"""Workspaces that earlier releases stored. `format-N.sql` is a dump of one."""

import hashlib
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import lmfpub
from lmfpub.workspace import connection
from tests.support import add
from tests.workspace.test_database import DATABASE, FINGERPRINTS, fingerprint, sql

# What the release that wrote format 1 exported from that workspace.
EXPORTS = {
    "xml": "26ae39b654028279",
    "ttl": "5d3fd3ad54c895b0",
    "tsv": "e215db8337f8a88a",
}


@pytest.fixture(autouse=True)
def format_1(own_folder):
    DATABASE.parent.mkdir()
    with closing(sqlite3.connect(DATABASE)) as database:
        database.executescript(Path(__file__).with_name("format-1.sql").read_text("utf-8"))


def exports():
    for ending in EXPORTS:
        lmfpub.export(["en-pt", "es-en", "es-pt"], output=f"all.{ending}")
    return {e: hashlib.sha256(Path(f"all.{e}").read_bytes()).hexdigest()[:16] for e in EXPORTS}


@pytest.mark.parametrize("writable", [True, False])
def test_reading_finds_everything_and_changes_nothing(writable, monkeypatch):
    monkeypatch.setattr(connection.os, "access", lambda path, mode: writable)
    before = DATABASE.read_bytes()
    assert exports() == EXPORTS
    assert lmfpub.lookup("perro", target="pt")[0].translations[0].evidence.source_pivots == 2
    assert len(lmfpub.show("es-pt").sample) == 5
    assert DATABASE.read_bytes() == before


def test_the_first_change_upgrades_it_whole():
    add("more", "es", "en", [("gato", "cat")])
    assert sql("PRAGMA user_version") == [(connection.SCHEMA_VERSION,)]
    assert fingerprint() == FINGERPRINTS[connection.SCHEMA_VERSION]
    assert exports() == EXPORTS


def test_a_change_that_fails_leaves_the_old_format():
    with pytest.raises(lmfpub.WorkspaceError, match="already a dataset"):
        add("es-en", "es", "en", [("gato", "cat")])
    assert sql("PRAGMA user_version") == [(1,)]
    assert exports() == EXPORTS
