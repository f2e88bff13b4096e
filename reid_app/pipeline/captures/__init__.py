"""Cameras that send no video: they upload photos of each vehicle, or post an event for it."""
