"""Associates the views of cameras that share ground, from the database alone."""

from reid_app.config.site import Site
from reid_app.storage.database import Database


def associate_views(site: Site, database: Database, *, since: float | None = None) -> None:
    """Give the views of each object one `overlap_group`; `match_site` makes identities of them."""
    if sum(camera.homography is not None for camera in site.cameras.values()) < 2:
        return
