"""The SQL that reports read. Migration 0004 imports `offsets` from here, so it stays."""
