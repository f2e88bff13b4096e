"""Folders of photos that a camera takes of each vehicle."""
