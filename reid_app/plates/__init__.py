"""Finds licence plates, reads them under regional formats, and votes over frames."""
