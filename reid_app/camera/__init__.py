"""One camera: frames in, sightings out."""
