"""Who stated a sighting's colour, where it was not measured from the picture."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.add_column("sightings", sa.Column("colour_source", sa.Text))
