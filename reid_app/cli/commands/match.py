"""`reid match`"""

import gc

import typer

from reid_app.cli.options import DatabaseOption, SiteArgument

app = typer.Typer()

# Matching makes millions of short-lived rows and no cycles. At Python's default, looking for
# cycles takes a sixth of its time.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 100_000


@app.command()
def match(site_file: SiteArgument, db: DatabaseOption = None) -> None:
    """Match again from the database, keeping what people decided."""
    from reid_app.cli.summary import print_summary
    from reid_app.config.loading import load_site
    from reid_app.pipeline.joining.site import join_sightings
    from reid_app.storage.database import Database

    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    site = load_site(site_file)
    with Database(db or site.database, create=False) as database:
        join_sightings(site, database)
        print_summary(database)
