"""The database: its tables, writes, queries, exports and retention."""
