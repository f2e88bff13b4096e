"""Times the reports and retention on a database of `big_database`.

    python -m benchmarks.reports DATABASE

It fills DATABASE first if that is empty, and removes nothing from it.
"""

import argparse
import time
from collections import deque
from collections.abc import Callable
from datetime import date
from datetime import time as clock

from sqlalchemy import text

from benchmarks.big_database import START, fill
from reid_app.config.retention import Retention
from reid_app.reports.catalogue import REPORTS, run_report
from reid_app.reports.downloads import report_bytes
from reid_app.reports.overview import load_overview
from reid_app.reports.pairs import STATUSES, PairFilter, count_pairs, load_pairs
from reid_app.reports.warnings import study_warnings
from reid_app.reports.words import Words
from reid_app.storage.database import Database
from reid_app.storage.reports.period import Period, stored_days
from reid_app.storage.retention import apply_retention

ONE_DAY = Period(date(2026, 3, 4), date(2026, 3, 4))
LAST_HOUR = Period(date(2026, 3, 8), date(2026, 3, 8), clock(23))
# The filters that nothing passes are the slowest, as no page ever fills.
PAIR_FILTERS = {
    "first page": PairFilter(),
    "the last hour": PairFilter(LAST_HOUR),
    "every status": PairFilter(statuses=STATUSES),
    "the unmatched": PairFilter(statuses=("unmatched",)),
    "unmatched on a link": PairFilter(statuses=("unmatched",), link="front -> rear"),
    "buses by appearance": PairFilter(methods=("appearance",), classes=("bus",)),
    "an absent method": PairFilter(methods=("manual",)),
    "an absent class": PairFilter(statuses=STATUSES, classes=("bicycle",)),
}
PLAIN_COUNT = "SELECT camera, object_class, count(*) FROM sightings GROUP BY camera, object_class"


def measure(work: Callable[[], object], repeats: int = 3) -> tuple[float, float]:
    """The least elapsed and CPU seconds. A PostgreSQL server's own CPU time is not counted."""
    elapsed, used = [], []
    for _ in range(repeats):
        start, cpu_start = time.perf_counter(), time.process_time()
        work()
        elapsed.append(time.perf_counter() - start)
        used.append(time.process_time() - cpu_start)
    return min(elapsed), min(used)


def pairs_page(connection, wanted: PairFilter) -> None:
    """What the dashboard asks for one page."""
    load_pairs(connection, wanted)
    count_pairs(connection, wanted)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("database")
    with Database(parser.parse_args().database) as database:
        with database.reading() as connection:
            is_empty = stored_days(connection) is None
        if is_empty:
            fill(database)
        # The simulated sightings have no pictures, so they stand for ones that were removed.
        kept = Retention(pictures_days=1, records_days=365)
        with database.reading() as connection:
            jobs = {
                "a plain GROUP BY, to compare": lambda: connection.execute(text(PLAIN_COUNT)).all(),
                "overview, the week": lambda: load_overview(connection),
                "warnings": lambda: study_warnings(connection, Words()),
                "counts, the week": lambda: run_report(connection, "counts"),
                **{
                    f"pairs, {name}": lambda wanted=wanted: pairs_page(connection, wanted)
                    for name, wanted in PAIR_FILTERS.items()
                },
                "HTML report, the week": lambda: report_bytes(connection, [], "html"),
                **{
                    f"{name}, one day": lambda name=name: deque(
                        run_report(connection, name, ONE_DAY).rows, maxlen=0
                    )
                    for name in REPORTS
                },
                "retention, nothing to do": lambda: apply_retention(database, kept, START + 7e5),
            }
            print(f"{'':32}{'elapsed s':>10}{'CPU s':>8}{'ratio':>8}")
            plain = None
            for name, job in jobs.items():
                elapsed, used = measure(job)
                plain = plain or elapsed
                print(f"{name:32}{elapsed:10.3f}{used:8.3f}{elapsed / plain:8.2f}", flush=True)


if __name__ == "__main__":
    main()
