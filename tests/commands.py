"""Runs the real `reid` command."""

import csv
import io
import os
import subprocess
import sys

REID = [sys.executable, "-m", "reid_app"]


def run_reid(folder, *arguments, status=0, env=None):
    command, environment = [*REID, *map(str, arguments)], {**os.environ, **(env or {})}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == status, done.stderr
    return done


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))
