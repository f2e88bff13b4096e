"""Reads what release 1.0 stored and exported. `make_stored.py` says how it was made."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

from tests.commands import csv_rows

STORED = Path(__file__).with_name("stored")


def exported(subject):
    return csv_rows((STORED / f"{subject}.csv").read_text(encoding="utf-8"))


def json_lines(name):
    lines = (STORED / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]


def query(db, sql):
    with closing(sqlite3.connect(db, isolation_level=None)) as connection:
        return connection.execute(sql).fetchall()


def query_untouched(sql):
    """On the database as it was released, which no later code has opened."""
    address = f"{(STORED / 'reid.db').as_uri()}?immutable=1"
    with closing(sqlite3.connect(address, uri=True)) as connection:
        return connection.execute(sql).fetchall()
