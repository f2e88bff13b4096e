"""Stills in, sightings out: find the vehicle in each photo, join bursts, describe them."""
