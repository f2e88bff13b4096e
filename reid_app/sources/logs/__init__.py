"""Reads the CSV and xlsx exports of plate cameras, as people really save them."""
