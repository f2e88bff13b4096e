"""Cameras that share ground: their geometry, and four ways to tell who is who across them."""
