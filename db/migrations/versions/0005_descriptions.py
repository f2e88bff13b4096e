"""A sighting's body style, class probabilities, and crossing of its camera's line."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("sightings", sa.Column("body", sa.Text))
    op.add_column("sightings", sa.Column("class_probabilities", sa.JSON(none_as_null=True)))
    op.add_column("sightings", sa.Column("crossing", sa.Text))
