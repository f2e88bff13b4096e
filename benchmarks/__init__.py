"""The scripts behind every figure in docs/. Run each as `python -m benchmarks.NAME`."""

import os
from pathlib import Path

DATA = Path(os.environ.get("REID_DATA", Path(__file__).resolve().parents[2] / "shared" / "data"))
