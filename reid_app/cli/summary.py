"""The closing summary of a run or a re-match."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from reid_app.storage.database import Database
from reid_app.storage.summary import camera_summaries, link_summaries


def print_summary(database: Database) -> None:
    with database.reading() as connection:
        cameras, links = camera_summaries(connection), link_summaries(connection)
    print_table(
        ("Camera", "Seen", "Plates read", "Parked", "Unmatched"),
        [(one.name, one.seen, one.with_plate, one.parked, one.unmatched) for one in cameras],
    )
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
    print(f"Results are in {database.name}")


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
