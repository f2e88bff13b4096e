"""Weights, the inference runtime, detectors and embedders."""
