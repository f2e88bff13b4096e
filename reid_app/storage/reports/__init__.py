"""The overview, the named reports, users' own queries, and the files that they are written to."""
