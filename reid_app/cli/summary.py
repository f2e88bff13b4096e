"""The closing summary of a run or a re-match."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from reid_app.review.alerts import count_unseen, list_set_aside
from reid_app.storage.database import Database
from reid_app.storage.summary import CameraSummary, camera_summaries, link_summaries


def print_summary(database: Database) -> None:
    with database.reading() as connection:
        cameras, links = camera_summaries(connection), link_summaries(connection)
        alerts = sum(count_unseen(connection).values())
        set_aside = sum(group.messages for group in list_set_aside(connection))
    _print_cameras(cameras)
    if links:
        print_table(
            ("Link", "By plate", "By appearance", "By hand", "Review", "Median travel"),
            [
                (
                    *(one.name, one.by_plate, one.by_appearance, one.by_hand, one.to_review),
                    "-" if (median := one.median_travel_seconds) is None else f"{median:.1f} s",
                )
                for one in links
            ],
        )
    if alerts:
        print(f"New alerts: {alerts}. `reid alerts` and the dashboard show them")
    if set_aside:
        print(f"Messages that a receiver refused: {set_aside}. `reid push` says why")
    print(f"Results are in {database.name}")


def _print_cameras(cameras: Sequence[CameraSummary]) -> None:
    """Where any camera has a line, its crossings come first."""
    lined = any(one.has_line for one in cameras)
    crossed = ("Crossed", "Forward", "Backward") if lined else ()
    rows = []
    for one in cameras:
        ways = (one.forward + one.backward, one.forward, one.backward)
        crossings = ways if one.has_line else ("-",) * len(crossed)
        rows.append((one.name, *crossings, one.seen, one.with_plate, one.parked, one.unmatched))
    print_table(("Camera", *crossed, "Seen", "Plates read", "Parked", "Unmatched"), rows)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Cells are shown as plain text, whatever they hold."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for position, heading in enumerate(headings):
        table.add_column(
            Text(heading),
            justify="right" if position else "left",
            overflow="fold",
            no_wrap=not position,
        )
    for row in rows:
        table.add_row(*(Text(str(cell)) for cell in row))
    Console().print(table, "")
