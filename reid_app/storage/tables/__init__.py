"""The schema, as the migrations in `db/` leave it."""
