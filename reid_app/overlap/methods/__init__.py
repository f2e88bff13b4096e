"""The ways to tell who is who across overlapping cameras, a file for each paper."""
