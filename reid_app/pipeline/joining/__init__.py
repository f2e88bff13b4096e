"""Joins stored sightings into identities: reads them, calls the methods, stores the results."""
