"""`reid match`"""

import typer

from reid_app.cli.options import DatabaseOption, SiteArgument

app = typer.Typer()


@app.command()
def match(site_file: SiteArgument, db: DatabaseOption = None) -> None:
    """Match again from the database, keeping what people decided."""
    from reid_app.cli.summary import print_summary
    from reid_app.config.loading import load_site
    from reid_app.pipeline.matching import match_site
    from reid_app.storage.database import Database

    site = load_site(site_file)
    with Database(db or site.database, create=False) as database:
        match_site(site, database)
        print_summary(database)
